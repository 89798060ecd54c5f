import type { SgNode } from "@ast-grep/napi";
import { attempt, messageOf, UserError } from "../core/errors.ts";
import { oneLine } from "../core/text.ts";
import { type Grammar, PACKAGED } from "./grammars.ts";
import { findGrammar, loadAstGrep } from "./native.ts";

const BUILT_IN: Partial<Record<Grammar, string>> = { typescript: "TypeScript", tsx: "Tsx", javascript: "JavaScript" };

let astGrep: ReturnType<typeof loadAstGrep> | undefined;
let registered = false;
/** Guards, extractors and locks take turns on the same two versions of a file. */
let recent: { language: Grammar; text: string; root: SgNode }[] = [];

/** The root of a syntax tree. Its columns and indexes count UTF-16 units, as JavaScript strings do. */
export function parse(language: Grammar, text: string): SgNode {
  const known = recent.find((one) => one.language === language && one.text === text);
  if (known) return known.root;
  try {
    astGrep ??= loadAstGrep();
    if (!registered && PACKAGED.includes(language)) {
      astGrep.registerDynamicLanguage(installedGrammars());
      registered = true;
    }
    const root = astGrep.parse(BUILT_IN[language] ?? language, text).root();
    recent = [{ language, text, root }, ...recent.slice(0, 1)];
    return root;
  } catch (error) {
    throw new UserError(`The ${language} parser cannot run: ${oneLine(messageOf(error))}. Reinstall vibelock.`);
  }
}

/**
 * ast-grep honours the first registration in a process and silently drops later ones, so all go in together.
 * That only maps each library: its tables are not read until a file needs them.
 */
function installedGrammars() {
  return Object.fromEntries(
    PACKAGED.flatMap((language) => {
      const grammar = attempt(() => findGrammar(language));
      return grammar ? [[language, grammar] as const] : [];
    }),
  );
}
