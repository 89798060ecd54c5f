import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { CONTRACT_VERSION, type Contract, RISK_LEVELS } from "./contract.ts";
import { commandsIn, entriesIn, namesIn } from "./lists.ts";
import { placeOf } from "./origin.ts";
import { isExclusion, isInScope } from "./scope.ts";

/** The flags of `vibelock plan`, as typed. */
export interface Request {
  task?: string | undefined;
  allow?: string[];
  add?: string[];
  intended?: string[];
  require?: string[];
  interface?: string[];
  risk?: string | undefined;
  notes?: string[];
}

const distinct = (...lists: string[][]): string[] => [...new Set(lists.flat())];

/** The contract that a request leads to. It amends `current`, unless it names another task. */
export function requested(request: Request, current: Contract | undefined, project: Project, cwd: string): Contract {
  // The file is meant to be committed.
  const task = redactSecrets(request.task ?? current?.task ?? "").trim();
  if (task === "" && (!current || request.task !== undefined))
    throw new UserError('Say what the task is: vibelock plan --task "Fix the login redirect"');
  const old = task === current?.task ? current : undefined;
  const entries = (flag: "allow" | "add" | "intended"): string[] => {
    const found = entriesIn(request[flag] ?? [], project.root, cwd);
    if (request[flag]?.length && found.length === 0) throw new UserError(`--${flag} names no path.`);
    if (flag !== "allow" && found.some(isExclusion))
      throw new UserError("Only --allow takes a path that starts with !");
    return found;
  };
  const [given, added, intended] = [entries("allow"), entries("add"), entries("intended")];
  const exclusions = distinct(old?.allow ?? [], given).filter(
    (one) => isExclusion(one) && !added.includes(one.slice(1)),
  );
  const wanted = given.filter((one) => !isExclusion(one));
  const kept = old?.allow.filter((one) => !isExclusion(one)) ?? (given.length > 0 ? ["**"] : []);
  const allow = distinct(wanted.length > 0 ? wanted : kept, added, exclusions);
  const isAllowed = (file: string): boolean => isInScope({ allow, intended: [] }, file);
  const stillIntended = old?.intended.filter((file) => given.length === 0 || isAllowed(file)) ?? [];
  const notes = (request.notes ?? []).map((note) => redactSecrets(note).trim());
  return {
    version: CONTRACT_VERSION,
    task,
    allow,
    // An intended file is allowed even where an exclusion fits it.
    intended: distinct(
      intended.length > 0 ? intended : stillIntended,
      added.filter((file) => !isAllowed(file)),
    ),
    require: distinct(old?.require ?? [], commandsIn(request.require ?? [])),
    risk: riskNamed(request.risk ?? old?.risk ?? "standard"),
    interfaces: distinct(old?.interfaces ?? [], namesIn(request.interface ?? [])),
    notes: [old?.notes, ...notes.filter((note) => !`\n${old?.notes}\n`.includes(`\n${note}\n`))]
      .filter(Boolean)
      .join("\n"),
    opened: old?.opened ?? placeOf(project),
  };
}

function riskNamed(name: string): Contract["risk"] {
  const spelled = name.trim().toLowerCase();
  const risk = RISK_LEVELS.find((level) => level === spelled.replace(/^(?:medium|normal)$/, "standard"));
  if (risk) return risk;
  throw new UserError(`"${oneLine(name, 40)}" is not a risk level. ${suggestion(spelled || "?", RISK_LEVELS)}`);
}
