import path from "node:path";
import { listFiles } from "../../check/files.ts";
import type { Project } from "../../config/project.ts";
import { readText } from "../../core/files.ts";
import { surplus } from "../../core/surplus.ts";
import { lineAt, oneLine } from "../../core/text.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { isGuarded } from "../../guards/context.ts";
import { hasRole, ROLES } from "../../guards/roles.ts";
import type { GateFinding, Inspector } from "../change.ts";
import { behaviourChanges } from "./behaviour.ts";
import { type Family, familyOf, holdsTests, RUST_TEST, squashed, stemOf, wordsOf } from "./code.ts";

const NOT_PRODUCT =
  /\.d\.[cm]?ts$|\.pyi$|(^|\/)(\.[^/]+|[^/]+\.(conf|config|setup)\.\w+|(conf|config|settings)\.\w+|settings\/[^/]+)$/;
const IMPORT =
  /^[ \t]*(?:from|import|use) .*|\b(?:from|require\(|import\(|mock\()\s*["'][^"']+["']|^[ \t]*(?:\w+ )?"[\w./-]+"$/gm;
const COMMENT = /^[ \t]*(\/\/|#(?!\[)).*/gm;
const MOST_NAMED = 5;
const MOST_READ = 200;

/** What a changed file says of the code that it uses. */
interface User {
  file: string;
  imports: Set<string>;
  /** In its new lines. */
  words: Set<string>;
}

/** One finding for each language, however many files lack a test. */
export const inspectCoverage: Inspector = ({ files, context: { config, project } }) => {
  const families = new Set(files.flatMap(({ file }) => familyOf(file) ?? []));
  return [...families].flatMap((family): GateFinding[] => {
    const own = files.filter(({ file, after }) => familyOf(file, after) === family);
    const tests = own.flatMap(asTest);
    const changesIn = behaviourChanges(own);
    const sources = own.filter((one) => isProduct(one) && isGuarded(one.file, config));
    const candidates = sources
      .filter(({ file }) => !tests.some((test) => isBeside(test, file, family) || imports(test, file, family)))
      .map((source) => ({ ...source, pieces: changesIn(source) }))
      .filter(
        ({ pieces }) =>
          pieces.length > 0 && !tests.some(({ words }) => pieces.some(({ name }) => name && words.has(name))),
      );
    // A helper is tested through the tested code that uses it.
    const tested =
      tests.length === 0
        ? []
        : sources
            .filter(({ file }) => !candidates.some((one) => one.file === file))
            .map(({ file, before, after }) => userOf(file, before, after));
    const untested = candidates.filter(
      ({ file, pieces }) =>
        !tested.some(
          (user) =>
            pieces.some(({ name }) => name && user.words.has(name)) && (family === "go" || imports(user, file, family)),
        ),
    );
    const [first, ...others] = untested;
    if (!first) return [];
    const named = others.slice(0, MOST_NAMED).map(({ file }) => oneLine(file));
    const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "";
    return [
      {
        rule: "U-22",
        severity: tests.length > 0 || hasTests(project, family) ? "warning" : "note",
        file: first.file,
        line: lineAt(first.after ?? "", first.pieces[0]?.start ?? 0),
        column: 1,
        message: `This code changed without a new or updated test.${named.length > 0 ? ` The same goes for ${named.join(", ")}${more}.` : ""}`,
        fix: "Add or update a test that fails without the change, or tell the user which tests cover it.",
      },
    ];
  });
};

function isProduct({ file, after }: ChangedFile): boolean {
  return after !== undefined && !NOT_PRODUCT.test(file) && !ROLES.some((role) => hasRole(role, file, after));
}

function userOf(file: string, before = "", after = ""): User {
  const added = surplus(after.replace(COMMENT, "").split("\n"), before.split("\n"), squashed);
  const names = (after.match(IMPORT) ?? []).flatMap(
    (line) => line.replace(/[-_]/g, "").toLowerCase().match(/\w+/g) ?? [],
  );
  return { file, imports: new Set(names), words: new Set(wordsOf(added.join("\n"))) };
}

/** A test file that gained something besides comments and layout. */
function asTest({ file, before = "", after }: ChangedFile): User[] {
  if (!holdsTests(file, after)) return [];
  const isInline = !hasRole("test", file, after);
  const [old = "", now = ""] = [before, after].map((text) =>
    (isInline ? text.slice(text.search(/#\[(cfg\(test\)\]\s*mod \w+ \{|(\w+::)*test\b)|$/)) : text).replace(
      COMMENT,
      "",
    ),
  );
  const user = userOf(file, old, now);
  return user.words.size > 0 && squashed(old) !== squashed(now) ? [user] : [];
}

function isBeside({ file: test }: User, file: string, family: Family): boolean {
  const [stem, own] = [stemOf(test), stemOf(file)];
  const folder = path.posix.dirname(file);
  if (test === file || stem === own || stem === stemOf(`${folder}/index`)) return true;
  if (own.length > 3 && (stem.startsWith(own) || test.split("/").includes(own))) return true;
  // Go tests a package as a whole, and Rust's `tests/` a crate.
  if (family === "go") return path.posix.dirname(test) === folder;
  return family === "rust" && test.startsWith(file.replace(/(^|\/)src\/.*/, "$1tests/"));
}

function imports(user: User, file: string, family: Family): boolean {
  return user.imports.has(stemOf(family === "go" ? `${path.posix.dirname(file)}/index` : file));
}

function hasTests(project: Project, family: Family): boolean {
  const files = listFiles(project, [project.root]).filter((file) => familyOf(file) === family);
  if (files.some((file) => holdsTests(file, ""))) return true;
  return (
    family === "rust" &&
    files.slice(0, MOST_READ).some((file) => RUST_TEST.test(readText(path.join(project.root, file)) ?? ""))
  );
}
