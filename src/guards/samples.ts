import path from "node:path";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readBytes } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { decodeText, oneLine, withLineEnds } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { findSecrets } from "../secrets/find.ts";
import { isNotebook, type Language, languageOf } from "../syntax/languages.ts";
import { GUARD_FOLDERS } from "./catalog.ts";
import { ENDINGS } from "./examples.ts";

/** An example is read by people, and stays in the guard's file. */
const MOST_LINES = 200;

/** The mistake and its fix, as the user names them. A file is `[revision:]path[:from-to]`. */
export interface SampleOptions {
  bad?: string[];
  good?: string[];
  badCode?: string[];
  goodCode?: string[];
}

type Sample = string | { file: string; code: string };
export type Samples = Record<"invalid" | "valid", Sample[]>;

export const countOf = ({ invalid, valid }: Samples): number => invalid.length + valid.length;

/** The language of the first file that is named. */
export function languageIn({ bad = [], good = [] }: SampleOptions): Language | undefined {
  return languageOf(withoutLines([...bad, ...good][0] ?? ""));
}

export function readSamples(project: Project, options: SampleOptions, language: Language): Samples {
  const read = (files: string[] = [], snippets: string[] = []): Sample[] => [
    ...files.map((named) => fromFile(project, named, language)),
    ...snippets.map((snippet) => {
      const code = inPlace(fitToKeep(snippet, "A snippet"), language);
      // Bare code is read as its folder's first language, which has no JSX.
      return language === GUARD_FOLDERS[language] ? code : { file: `src/app.${ENDINGS[language]}`, code };
    }),
  ];
  return { invalid: read(options.bad, options.badCode), valid: read(options.good, options.goodCode) };
}

const LINES = /:(\d+)(?:-(\d+))?$/;
const withoutLines = (named: string): string => named.replace(LINES, "");

function fromFile(project: Project, named: string, language: Language): Sample {
  const shown = oneLine(named);
  const { absolute, bytes } = locate(project, withoutLines(named));
  if (!bytes) throw new UserError(`${shown}: no such file. For code itself, use --bad-code or --good-code.`);
  const own = languageOf(absolute);
  const text = decodeText(bytes)?.text;
  if (!own || GUARD_FOLDERS[own] !== GUARD_FOLDERS[language] || isNotebook(absolute) || text === undefined)
    throw new UserError(`${shown} is not a ${GUARD_FOLDERS[language]} source file, which is what this guard reads.`);
  const lines = withLineEnds(text, "\n").trimEnd().split("\n");
  const [, from, to = from] = LINES.exec(named) ?? [];
  const [first, last] = [Number(from ?? 1), Number(to ?? lines.length)];
  if (first < 1 || first > last || last > lines.length)
    throw new UserError(`${shown}: the file has lines 1-${lines.length}.`);
  // Nothing of this machine goes into a file that is committed.
  const file = isWithin(project.root, absolute)
    ? displayPath(project.root, absolute)
    : `src/${path.basename(absolute)}`;
  return { file, code: inPlace(fitToKeep(lines.slice(first - 1, last).join("\n"), shown), language) };
}

function locate(project: Project, named: string): { absolute: string; bytes: Buffer | undefined } {
  const bytes = readBytes(named);
  const [, revision, file = ""] = /^([^:]{2,}):(.+)$/.exec(named) ?? [];
  if (bytes || revision === undefined || !project.repository) return { absolute: realPath(path.resolve(named)), bytes };
  const candidates = [realPath(path.resolve(file)), path.resolve(project.root, file)].filter((one) =>
    isWithin(project.root, one),
  );
  const blobs = readBlobs(
    project.root,
    candidates.map((one) => `${revision}:./${displayPath(project.root, one)}`),
  );
  const at = blobs.findIndex(Boolean);
  return { absolute: candidates[at] ?? named, bytes: blobs[at] };
}

function fitToKeep(text: string, shown: string): string {
  const lines = withLineEnds(text, "\n").trimEnd().split("\n");
  const [secret] = findSecrets(text).filter(({ isGuess }) => !isGuess);
  if (text.trim() === "") throw new UserError(`${shown} is empty, and would prove nothing.`);
  if (lines.length > MOST_LINES)
    throw new UserError(`${shown} has over ${MOST_LINES} lines. Name those that matter, as in src/a.ts:40-60.`);
  if (secret) throw new UserError(`${shown} holds a secret (${secret.kind}), and examples are kept. Leave it out.`);
  if (/vibe(?:lock|guard):ignore/.test(text))
    throw new UserError(`${shown} has a comment that silences guards, and would prove nothing. Leave it out.`);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** Outside a function, Go reads a statement as something else. */
function inPlace(code: string, language: Language): string {
  const isStatement = language === "go" && !/^(?:package|import|func|type)\b/m.test(code);
  return isStatement ? `func f() {\n${code}\n}` : code;
}
