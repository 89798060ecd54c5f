import type { Confirmer } from "../extension.ts";
import { argumentsOf, functionAround } from "../nodes.ts";
import { isWaived } from "../typescript/any.ts";
import { piecesOf } from "./pieces.ts";

const LINT_RULES = ["no-eval", "no-new-func", "noGlobalEval"];

/** Confirms a call that runs text as code where data was meant. */
export const dynamicCode: Confirmer = (call, source) => {
  const name = (call.field("function") ?? call.field("constructor"))?.text() ?? "";
  if (`\n${source.text}`.includes(`\ndef ${name}(`)) return false;
  if (/(^|\/)(shell|repl|interpreter)\.\w+$/.test(source.file)) return false;
  if (LINT_RULES.some((rule) => isWaived(call, source, rule))) return false;
  const code = name.endsWith("Function") ? argumentsOf(call).at(-1) : argumentsOf(call)[0];
  if (!code || code.text().startsWith("debugger", 1)) return false;
  const owner = functionAround(call)?.text() ?? "";
  // A prompt that asks for Python is a shell.
  if (owner.includes("input(") && owner.includes(" Python")) return false;
  // Compiling first is how a program runs a file on purpose.
  const isCompiled = (value: string): boolean =>
    /\bcompile\(/.test(value) || ["CodeType", "types.CodeType"].some((type) => owner.includes(`${value}: ${type}`));
  return piecesOf(code, source.language).some((piece) => typeof piece === "object" && !isCompiled(piece.code));
};
