import path from "node:path";
import type { SgNode } from "@ast-grep/napi";
import type { FileReport } from "../check/tally.ts";
import type { Project } from "../config/project.ts";
import { readBytes } from "../core/files.ts";
import type { Finding } from "../core/finding.ts";
import { decodeText, encodeText, plural, withLineEnds } from "../core/text.ts";
import { compareLocks } from "../locks/compare.ts";
import { findLocks } from "../locks/find.ts";
import { type Language, languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";
import type { Proposed, Skipped } from "./repair.ts";
import { withoutStatement } from "./statement.ts";

export const DEBUGGER_RULE = "SLOP-01";

const LANGUAGES: Language[] = ["javascript", "typescript", "tsx"];
/** It says that the statement is wanted, and would otherwise pass to the next one. */
const DIRECTIVE =
  /(?:\/\/|\/\*).{0,300}(?:lint[-:](?:disable|ignore)|(?:biome|prettier)-ignore|@ts-|\b(?:vibe\w+:|istanbul |[cv]8 )ignore)/;
/** Statements that ran together, or came apart, show in how these follow one another. */
const LANDMARKS = [
  ...["ERROR", "expression_statement", "lexical_declaration", "variable_declaration", "return_statement"],
  ...["else_clause", "call_expression", "subscript_expression", "binary_expression", "comment"],
];

/** Takes out the `debugger` statements that `report` points at, and no others. */
export function debuggerRepairs({ root }: Project, { file, text: judged, findings }: FileReport): Proposed[] {
  const language = LANGUAGES.find((one) => one === languageOf(file));
  const bytes = language && readBytes(path.join(root, file));
  const saved = bytes && decodeText(bytes);
  if (!language || !saved) return [];
  const reported = findings.filter((one) => one.rule === DEBUGGER_RULE && statementAt(language, judged, one));
  if (reported.length === 0) return [];
  if (withLineEnds(saved.text, "\n") !== withLineEnds(judged, "\n"))
    return [{ kind: "debugger", file, reason: "the file differs from the version that was checked" }];

  let text = saved.text;
  const skipped: Skipped[] = [];
  // From the end, so that the places of the others stay true.
  for (const finding of reported.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    const node = statementAt(language, text, finding);
    if (!node) continue;
    const after = withoutStatement(text, node);
    const reason = obstacle(language, finding, text, after);
    if (reason) skipped.unshift({ kind: "debugger", file, line: finding.line, reason });
    else text = after;
  }
  if (text === saved.text) return skipped;
  const what = `remove ${plural(reported.length - skipped.length, "debugger statement")}`;
  return [{ kind: "debugger", file, what, bytes: encodeText({ ...saved, text }) }, ...skipped];
}

function obstacle(language: Language, { file, line }: Finding, before: string, after: string): string | undefined {
  const isLocked = findLocks(file, before).some((lock) => lock.line <= line && line <= lock.endLine);
  if (isLocked || compareLocks([{ file, before, after }]).breaches.length > 0) return "a lock covers it";
  const [above = "", own = ""] = ["", ...before.split(/\r\n?|\n/)].slice(line - 1, line + 1);
  if (DIRECTIVE.test(own) || (/^\s*\/[/*]/.test(above) && DIRECTIVE.test(above)))
    return "a comment there tells a tool to accept it";
  const [old, now] = [landmarksIn(language, before), landmarksIn(language, after)];
  if (old.includes("ERROR")) return "the file has syntax errors";
  return old.join() === now.join() ? undefined : "the code around it would read differently without it";
}

/** The parser counts lines by "\n" alone. */
const treeOf = (language: Language, text: string): SgNode => parse(language, text.replace(/\r(?!\n)/g, "\n"));

function statementAt(language: Language, text: string, { line, column }: Finding): SgNode | undefined {
  return treeOf(language, text)
    .findAll({ rule: { kind: "debugger_statement" } })
    .find((node) => node.range().start.line === line - 1 && node.range().start.column === column - 1);
}

function landmarksIn(language: Language, text: string): string[] {
  return treeOf(language, text)
    .findAll({ rule: { any: LANDMARKS.map((kind) => ({ kind })) } })
    .map((node) => String(node.kind()));
}
