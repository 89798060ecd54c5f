import type { HereDoc, SyntaxNode, Word, WordPart } from "unbash";
import { asPattern, EVERY_NAME, UNKNOWN, WILD } from "../value.ts";
import { asWritten, BRACE_MARKS, expandBraces } from "./braces.ts";
import { expandParameter, lookUp } from "./parameters.ts";
import { forEachChild } from "./parser.ts";
import { readInSubshell } from "./process.ts";
import { type Shell, STEP } from "./reading.ts";
import { DEFAULT_IFS, variable } from "./state.ts";
import { expandTilde, TILDE } from "./tilde.ts";

/** Marks that live only while one word is expanded: where it splits, and that it stays even if empty. */
const BREAK = "\uFDD5";
const KEEP = "\uFDD6";
const UNQUOTED_MARKS: Record<string, string> = { ...BRACE_MARKS, "~": TILDE };

/** Outside quotes, an argument is split and matched against files. An assigned value is not. */
type Mode = "argument" | "value" | "quoted";

/** The arguments that a word becomes. The commands substituted into it are read on the way. */
export function expandWord(word: Word, shell: Shell): string[] {
  if (isPlain(word, shell)) return [word.text];
  const fields = expandBraces(marked(word, shell, "argument"), (work) => shell.reading.spend(work))
    .flatMap((text) => text.split(BREAK))
    .filter(Boolean);
  shell.reading.spend(fields.length * (STEP / 5));
  return fields.map((field) => finished(field, shell));
}

/** The one string that a word becomes in an assignment or after a redirection. */
export function expandValue(word: Word, shell: Shell): string {
  if (isPlain(word, shell)) return word.text;
  return finished(asWritten(marked(word, shell, "value")), shell).replaceAll(BREAK, " ");
}

export function expandHereDoc({ body, delimiter, operator }: HereDoc, shell: Shell): string {
  shell.reading.spend(body.text.length / 10);
  const plain = delimiter?.quoted ? body.text : body.text.replace(/\\([$`\\])|\\\n/g, "$1");
  const text = body.parts ? joined(body.parts, shell, "quoted").replaceAll(BREAK, " ").replaceAll(KEEP, "") : plain;
  return operator === "<<-" ? text.replace(/^\t+/gm, "") : text;
}

/** Reads the commands substituted anywhere in a node whose own value is of no interest. */
export function readSubstitutions(root: SyntaxNode, shell: Shell): void {
  const nodes = [root];
  for (const node of nodes) {
    shell.reading.spend(STEP / 5);
    if (node.type === "Script") readInSubshell(node, shell);
    else forEachChild(node, (child) => nodes.push(child));
  }
}

/** Most words stand for themselves. A hook runs once, so every regular expression that it avoids is one not compiled. */
function isPlain({ text, parts }: Word, { reading }: Shell): boolean {
  if (parts || text === "" || ["\\", "{", "~", WILD].some((special) => text.includes(special))) return false;
  reading.spend(text.length + STEP / 5);
  return true;
}

function finished(field: string, { state }: Shell): string {
  return expandTilde(field, state)
    .replaceAll(KEEP, "")
    .replace(/\uFDD1+/g, WILD);
}

function marked(word: Word, shell: Shell, mode: Mode): string {
  shell.reading.spend(word.text.length);
  return word.parts ? joined(word.parts, shell, mode) : unquoted(word.text);
}

function joined(parts: readonly WordPart[], shell: Shell, mode: Mode): string {
  return parts.map((part) => expandPart(part, shell, mode)).join("");
}

function unquoted(text: string): string {
  return text.replace(/\\(.)|[{,}~]/gs, (match, escaped?: string) =>
    escaped === "\n" ? "" : (escaped ?? UNQUOTED_MARKS[match] ?? match),
  );
}

function expandPart(part: WordPart, shell: Shell, mode: Mode): string {
  switch (part.type) {
    case "Literal":
      return mode === "quoted" ? part.value : unquoted(part.text);
    case "SingleQuoted":
    case "AnsiCQuoted":
      return KEEP + part.value;
    case "DoubleQuoted":
    case "LocaleString": {
      const text = joined(part.parts, shell, "quoted");
      // An empty "$@" is no argument at all, where an empty "$name" is one.
      return part.text.includes("@") ? text : KEEP + text;
    }
    case "Glob":
      readSubstitutions(part, shell);
      if (mode !== "argument") return part.text;
      return part.kind === "star" ? EVERY_NAME : WILD + part.text;
    case "BraceExpansion":
      return part.parts ? BRACE_MARKS["{"] + joined(part.parts, shell, mode) + BRACE_MARKS["}"] : unquoted(part.text);
    case "SimpleExpansion":
      return substituted(lookUp(shell.state, part.text.slice(1)), part.text === "$*", shell, mode);
    case "ParameterExpansion": {
      const expand = (word: Word): string => shell.reading.nested(() => expandValue(word, shell));
      const isJoined = part.parameter === "*" || part.index?.text === "*";
      return substituted(expandParameter(part, shell, expand), isJoined, shell, mode);
    }
    case "CommandExpansion": {
      const output = part.script ? readInSubshell(part.script, shell) : UNKNOWN;
      return substituted([output.replace(/(?<!\n)\n+$/, "")], false, shell, mode);
    }
    case "ProcessSubstitution": {
      const file = `/dev/fd/${63 + shell.reading.files.size}`;
      shell.reading.files.set(file, part.script ? readInSubshell(part.script, shell) : UNKNOWN);
      return file;
    }
    default:
      readSubstitutions(part, shell);
      // `!(kept)` is everything but a few names.
      return part.type === "ExtendedGlob" && part.operator === "!" ? EVERY_NAME : UNKNOWN;
  }
}

function substituted(values: readonly string[], isJoined: boolean, shell: Shell, mode: Mode): string {
  const text = values.join(isJoined ? " " : mode === "quoted" ? KEEP + BREAK + KEEP : BREAK);
  shell.reading.spend(text.length);
  if (mode !== "argument") return text;
  const separators = variable(shell.state, "IFS").slice(0, 16).replace(UNKNOWN, DEFAULT_IFS);
  return asPattern([...separators].reduce((split, separator) => split.replaceAll(separator, BREAK), text));
}
