import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder, readText } from "../core/files.ts";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { ancestors } from "../core/paths.ts";

const NODE_LOCKS = {
  pnpm: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
  yarn: ["yarn.lock"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
};
const PYTHON_LOCKS = { uv: ["uv.lock"], poetry: ["poetry.lock"], pdm: ["pdm.lock"], pipenv: ["Pipfile"] };

/** Empty for a file that is missing or cannot be read. */
export function textIn(folder: string, name: string): string {
  return attempt(() => readText(path.join(folder, name))) ?? "";
}

/** Always one of the known names: a manifest's own text never becomes part of a command. */
export function nodeManager(folder: string): string {
  const declaredIn = (at: string): string | undefined => {
    const declared = asString(asObject(tryParseJson(textIn(at, "package.json"))).packageManager);
    return Object.keys(NODE_LOCKS).find((name) => declared?.split("@")[0] === name);
  };
  return nearest(folder, (at, names) => declaredIn(at) ?? lockedBy(NODE_LOCKS, names)) ?? "npm";
}

export function pythonManager(folder: string): string {
  const locked = nearest(folder, (_, names) => lockedBy(PYTHON_LOCKS, names));
  return locked ?? (/^\[tool\.poetry[\].]/m.test(textIn(folder, "pyproject.toml")) ? "poetry" : "pip");
}

function lockedBy(locks: Record<string, string[]>, names: string[]): string | undefined {
  return Object.entries(locks).find(([, files]) => files.some((file) => names.includes(file)))?.[0];
}

/** A workspace keeps one lock file at its root, so the search goes up as far as the repository does. */
function nearest(folder: string, find: (at: string, names: string[]) => string | undefined): string | undefined {
  for (const at of ancestors(folder)) {
    const names = listFolder(at);
    const found = find(at, names);
    if (found !== undefined || names.includes(".git")) return found;
  }
  return undefined;
}
