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
import type { FileChange } from "../edits/edit.ts";
import { hasRole } from "../guards/roles.ts";
import type { Write } from "../shell/writes.ts";
import { listPaths } from "../watch/listing.ts";

/** Objects to each new file among `changes` that lacks the test or schema entry which the config asks for. */
export function missingTests(project: Project, config: Config, changes: FileChange[]): Objection[] {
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
      if (!matchesAny(paths, file) || matchesAny(except, file) || hasRole("test", file, "")) return [];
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
export function missingTestsForWrites(project: Project, config: Config, writes: Write[]): Objection[] {
  const created = writes
    .filter(({ effect, target }) => (effect === "write" || effect === "create") && target.rest.length === 0)
    .map(({ target }) => target.path)
    .filter((file) => path.extname(file) !== "" && !statOf(file));
  return missingTests(
    project,
    config,
    created.map((file) => ({ path: file, before: undefined, after: "?" })),
  );
}

/** A name such as `[id]` is no pattern. */
const literally = (text: string): string => text.replace(/[\\*?[\]{}()!+@|^$]/g, "\\$&");

/** Only a top-level list's items count, as in dbt's `models`: a column or a source may have the same name. */
function hasEntry(text: string, name: string): boolean {
  const lists = Object.entries(asObject(attempt((): unknown => parse(text, { logLevel: "error" }))));
  return lists.some(([key, items]) => key !== "sources" && asArray(items).some((item) => asObject(item).name === name));
}
