import path from "node:path";
import { parse } from "yaml";
import { atConfiguredLevels, type Config } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { asArray, asObject } from "../core/json.ts";
import { displayPath } from "../core/paths.ts";
import type { Edit, FileChange } from "../edits/edit.ts";
import { resolveFile } from "../edits/preview.ts";
import { hasRole } from "../guards/roles.ts";
import type { Write } from "../shell/writes.ts";
import { listPaths } from "../watch/listing.ts";

/** Both paths are absolute. */
interface Move {
  from: string;
  to: string;
}

/** Objects to each new file among `changes` that lacks the test or schema entry which the config asks for. */
export function missingTests(project: Project, config: Config, changes: FileChange[], moves: Move[]): Objection[] {
  const origins = new Map<string, string>();
  for (const move of moves) {
    const from = displayPath(project.root, move.from);
    const origin = origins.get(from) ?? (statOf(move.from)?.isFile() ? from : undefined);
    if (origin !== undefined && !path.isAbsolute(origin)) origins.set(displayPath(project.root, move.to), origin);
  }
  const pending = new Map(changes.map((change) => [displayPath(project.root, change.path), change.after]));
  const created = [...pending.keys()].filter(
    (file) => pending.get(file) !== undefined && !path.isAbsolute(file) && !statOf(path.join(project.root, file)),
  );
  let known: string[] | undefined;
  // What the same call writes counts as there.
  const textsAt = (globs: string[]): string[] => {
    known ??= [...listPaths(project), ...pending.keys()];
    return known
      .filter((file) => matchesAny(globs, file))
      .map((file) => (pending.has(file) ? pending.get(file) : readText(path.join(project.root, file))) ?? "");
  };

  const objections = created.flatMap((file) =>
    config.requireTests.flatMap(({ paths, except, test, schema }): Objection[] => {
      const covers = (one: string): boolean =>
        matchesAny(paths, one) && !matchesAny(except, one) && !hasRole("test", one, "");
      const origin = origins.get(file);
      if (!covers(file) || (origin !== undefined && covers(origin))) return [];
      const { name, dir } = path.posix.parse(file);
      const fill = (globs: string[], spell: (text: string) => string): string[] =>
        globs.map((glob) => glob.replace(/\{(name|dir)\}/g, (_, key) => spell(key === "name" ? name : dir || ".")));
      const [tests, schemas] = [fill(test, literally), fill(schema, literally)];
      if (matchesAny(schemas, file) || textsAt(tests).some((text) => text.trim() !== "")) return [];
      if (textsAt(schemas).some((text) => hasEntry(text, name))) return [];
      const ways = [
        test.length > 0 && `write its test at ${fill(test, String).join(" or ")}`,
        schema.length > 0 && `add an entry with "name: ${name}" to ${fill(schema, String).join(" or ")}`,
      ];
      const message = "This is a new file, and requireTests in vibelock.yaml asks for its test or schema entry first.";
      const fix = `First ${ways.filter(Boolean).join(", or ")}. Then create the file.`;
      return [{ rule: "TEST-01", decision: "deny", file, message, fix }];
    }),
  );
  return atConfiguredLevels(config, objections);
}

/** The same for the files that a command visibly creates. What they will hold is not known. */
export function missingTestsForWrites(project: Project, config: Config, byInvocation: Write[][]): Objection[] {
  const created = byInvocation
    .flat()
    .filter(({ effect, target }) => (effect === "write" || effect === "create") && target.rest.length === 0)
    .map(({ target }) => target.path)
    .filter((file) => path.extname(file) !== "" && !statOf(file));
  return missingTests(
    project,
    config,
    created.map((file) => ({ path: file, before: undefined, after: "?" })),
    byInvocation.flatMap(movesAmong),
  );
}

export function movesIn(edits: Edit[], cwd: string): Move[] {
  return edits.flatMap((edit) =>
    edit.format === "patch" && edit.moveTo
      ? { from: resolveFile(cwd, edit.path), to: resolveFile(cwd, edit.moveTo) }
      : [],
  );
}

/** Of one invocation. Several files can only move into a folder, where they keep their names. */
function movesAmong(writes: Write[]): Move[] {
  const pathsOf = (wanted: Write["effect"]): string[] =>
    writes
      .filter(({ effect, target }) => effect === wanted && target.rest.length === 0)
      .map(({ target }) => target.path);
  const [sources, arrivals] = [pathsOf("move"), pathsOf("create")];
  const isPair = sources.length === 1 && arrivals.length === 1;
  return arrivals.flatMap((to) =>
    sources.filter((from) => isPair || path.basename(from) === path.basename(to)).map((from) => ({ from, to })),
  );
}

/** A name such as `[id]` is no pattern. */
const literally = (text: string): string => text.replace(/[\\*?[\]{}()!+@|^$]/g, "\\$&");

/** Only a top-level list's items count, as in dbt's `models`: a column or a source may have the same name. */
function hasEntry(text: string, name: string): boolean {
  const lists = Object.entries(asObject(attempt((): unknown => parse(text, { logLevel: "error" }))));
  return lists.some(([key, items]) => key !== "sources" && asArray(items).some((item) => asObject(item).name === name));
}
