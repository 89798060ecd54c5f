import type { Index, ProjectCheck, ProjectExtension } from "../extension.ts";
import { hasRole } from "../roles.ts";
import { namesWork } from "../slop/work.ts";
import { type Mention, rustFacts } from "./facts.ts";
import { lastName } from "./receiver.ts";

type Placed = Mention & { file: string };

const WRITES_FILES = /(^|::)fs::(write|copy|rename|create_dir_all)$/;
/** Channels and collections have these too, and their results are often of no interest. */
const COMMON_METHOD = /^(send|insert|get|get_mut|fetch_update)$/;

function mentionsIn(files: string[], kind: Mention["kind"], index: Index): Placed[] {
  return files
    .filter((file) => file.endsWith(".rs"))
    .flatMap((file) =>
      (index.facts(rustFacts, file)?.mentions ?? [])
        .filter((one) => one.kind === kind)
        .map((one) => ({ ...one, file })),
    );
}

/** A check of each mention of one kind. `judge` gives the message, if it objects. */
function checkOf(kind: Mention["kind"], judge: (mention: Placed, index: Index) => string | undefined): ProjectCheck {
  return (index, focus) =>
    mentionsIn(focus.files, kind, index).flatMap((mention) => {
      const { file, line, column, name } = mention;
      const message = focus.touches(line) ? judge(mention, index) : undefined;
      return message ? { file, line, column, key: name, message } : [];
    });
}

const crateOf = (file: string): string => `/${file}`.split("/src/")[0] ?? "";
const isShippedFile = (file: string): boolean => !hasRole("test", file, "") && !hasRole("example", file, "");

function returnsResult({ name: path, file }: Placed, index: Index): boolean {
  if (/(^|::)fs::|^std::/.test(path)) return WRITES_FILES.test(path);
  const name = lastName(path);
  if (path.includes(".") && (COMMON_METHOD.test(name) || !namesWork(name))) return false;
  const files = index.filesWith(rustFacts, name).filter((other) => crateOf(other) === crateOf(file));
  const facts = (files.includes(file) ? [file] : files).map((other) => index.facts(rustFacts, other));
  return facts.some((one) => one?.fallible.includes(name)) && !facts.some((one) => one?.others.includes(name));
}

const discardedResults = checkOf("discard", (mention, index) =>
  returnsResult(mention, index)
    ? `The Result of ${mention.name} is thrown away, so its failure goes unnoticed.`
    : undefined,
);

const unloadedConfig = checkOf("default", ({ name }, index) => {
  const find = (kind: Mention["kind"]): Placed | undefined =>
    mentionsIn(index.filesWith(rustFacts, `${kind}:${name}`), kind, index).find(
      (one) => one.name === name && isShippedFile(one.file),
    );
  const loader = find("loader");
  if (!loader || find("load")) return undefined;
  return `${name} is built from defaults, and nothing calls its loader at ${loader.file}:${loader.line}.`;
});

/** Reports each mention that is at odds with an earlier one of its kind. */
function rivalsOf(
  kind: Mention["kind"],
  areRivals: (first: Placed, second: Placed) => boolean,
  says: string,
): ProjectCheck {
  return (index, focus) => {
    const all = mentionsIn(index.files(), kind, index).filter(({ file }) => isShippedFile(file));
    return checkOf(kind, (mention) => {
      const at = all.findIndex(({ file, line }) => file === mention.file && line === mention.line);
      const rival = all.slice(0, Math.max(at, 0)).find((earlier) => areRivals(earlier, mention));
      return rival && `${rival.file}:${rival.line} ${says} ${rival.name}.`;
    })(index, focus);
  };
}

/** Each file under `src/bin` is a program of its own. */
const programOf = (file: string): string => (file.includes("src/bin/") ? file : crateOf(file));
const disagree = (first: Placed, second: Placed): boolean =>
  first.name !== second.name && programOf(first.file) !== programOf(second.file);
const overlap = (first: Placed, second: Placed): boolean =>
  first.name === second.name && programOf(first.file) === programOf(second.file);

export const extension: ProjectExtension = {
  extractors: [rustFacts],
  checks: {
    "database-files": rivalsOf("database", disagree, "uses another database file,"),
    "database-variables": rivalsOf("variable", disagree, "finds the database through another variable,"),
    "discarded-results": discardedResults,
    "rival-stores": rivalsOf("store", overlap, "already keeps a global collection of"),
    "unloaded-config": unloadedConfig,
  },
};
