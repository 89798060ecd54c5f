import { CONTRACT_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { asObject, asString, isObject, tryParseJson } from "../core/json.ts";
import { hasConflict, oneLine } from "../core/text.ts";
import { CONTRACT_VERSION, type Contract, RISK_LEVELS } from "./contract.ts";

const KEYS = ["version", "task", "allow", "intended", "require", "risk", "interfaces", "notes", "opened"];

function broken(cause: string): UserError {
  return new UserError(`${CONTRACT_FILE} ${cause} A person can mend it, or drop it with: vibelock plan done`);
}

/** Checked by hand, as hooks read it and cannot afford a schema library. */
export function parseContract(text: string): Contract {
  const data = tryParseJson(text);
  if (!isObject(data)) throw broken(hasConflict(text) ? "has a merge conflict." : "is not a JSON object.");
  if (typeof data.version === "number" && data.version > CONTRACT_VERSION)
    throw new UserError(`${CONTRACT_FILE} is from a newer vibelock (format ${data.version}). Upgrade vibelock.`);
  if (data.version !== CONTRACT_VERSION) throw broken(`needs "version": ${CONTRACT_VERSION}.`);
  const unknown = Object.keys(data).find((key) => !KEYS.includes(key));
  if (unknown !== undefined)
    throw broken(`has an unknown key "${oneLine(unknown, 40)}". Use one of: ${KEYS.join(", ")}.`);

  const { task, notes = "" } = data;
  if (typeof task !== "string") throw broken('needs text under "task".');
  if (typeof notes !== "string") throw broken('needs text under "notes".');
  const risk = RISK_LEVELS.find((level) => level === (data.risk ?? "standard"));
  if (!risk) throw broken(`needs one of ${RISK_LEVELS.join(", ")} under "risk".`);
  const list = (key: string): string[] => {
    const items = data[key] ?? [];
    if (Array.isArray(items) && items.every((item) => typeof item === "string" && item !== "")) return items;
    throw broken(`needs a list of texts under "${key}".`);
  };
  const { checkout, branch } = asObject(data.opened);
  return {
    version: CONTRACT_VERSION,
    task,
    allow: list("allow"),
    intended: list("intended"),
    require: list("require"),
    risk,
    interfaces: list("interfaces"),
    notes,
    ...(typeof checkout === "string" && { opened: { checkout, branch: asString(branch) ?? "" } }),
  };
}
