import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import { parse } from "../../syntax/parse.ts";
import type { Confirmer } from "../extension.ts";
import { linesUpTo } from "./nodes.ts";

/** Keeps the parse short, and bounds the work on a file of nothing but comments. */
const MOST_LINES = 200;
/** Other prose above code makes it an illustration. */
const RETIRING = /^\W*(the )?(old|previous|original|legacy|unused|disabled|removed|deprecated|commented)\b[^=;{]*$/i;
const DECLARATION = /^(export |pub |async )*(const|let|var|function|func|fn|def|class|import|from|use|if|for|while) /;
const CALL_OR_RETURN = /^(return |await |defer )|^[\w.:]+!?\(|^[\w.]+(, \w+)* :?= (await |new )?[\w.:]+\(/;
const PRINT = /^(console\.\w+|print|(fmt|log)\.Print\w*|e?println!|dbg!)\(/;
/** Two bare words at the start, which no statement has unless the first is a keyword. */
const PROSE = /^[A-Z][a-z]* [a-z]|^[\w-]+: /;

/** Confirms the first line of a run of comments that holds code and nothing else. */
export const commentedOut: Confirmer = (node, { text, language }) => {
  const marker = language === "python" ? "#" : "//";
  const [above, own] = linesUpTo(node, text).map((line) => line.trim());
  if (!own?.startsWith(marker) && !own?.startsWith("/*")) return false;
  if (above?.startsWith(marker) && !RETIRING.test(above)) return false;
  const lines = own.startsWith("/*") ? blockLines(node) : runFrom(node, text, marker);
  const code = lines.filter((line) => line.trim() !== "");
  return looksLikeCode(code, language) && parses(dedented(code), language);
};

function runFrom(node: SgNode, text: string, marker: string): string[] {
  const lines: string[] = [];
  for (let at = node.range().start.index; at < text.length && lines.length < MOST_LINES; ) {
    const end = text.indexOf("\n", at) + 1 || text.length;
    const line = text.slice(at, end).trim();
    if (!line.startsWith(marker)) break;
    lines.push(line.slice(marker.length));
    at = end;
  }
  return lines;
}

const blockLines = (node: SgNode): string[] => node.text().slice(2, -2).split("\n", MOST_LINES);

function looksLikeCode(lines: string[], language: Language): boolean {
  const statements = lines.map((line) => line.trim());
  const [first = ""] = statements;
  if (PROSE.test(first) || statements.some((line) => /\.\.\.($|[ )])/.test(line))) return false;
  if (statements.length > 1) return statements.some((line) => DECLARATION.test(line) || CALL_OR_RETURN.test(line));
  // One line is as often a formula, or a sample of what the code below it handles.
  if (PRINT.test(first)) return true;
  if (language === "python" || language === "go") return /^\w+(, \w+)* :?= [\w.]+\(.*\)$/.test(first);
  return /^((const|let|await) |[\w.]+\().*\);$/.test(first);
}

function dedented(lines: string[]): string {
  const indent = lines[0]?.search(/\S/) ?? 0;
  return lines.map((line) => line.slice(Math.min(indent, line.search(/\S/)))).join("\n");
}

/** The grammars take statements at the top level. A token that the parser had to invent has no text. */
function parses(code: string, language: Language): boolean {
  const flaw = { any: [{ kind: "ERROR" }, { regex: "^$" }] };
  return parse(language, `${code}\n`).find({ rule: flaw }) === null;
}
