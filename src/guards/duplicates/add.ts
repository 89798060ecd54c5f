import { extractFacts, termOf } from "../../index/facts.ts";
import { addTerms } from "../../index/terms.ts";
import { foldUnchanged } from "../../syntax/fold.ts";
import type { GuardContext } from "../context.ts";
import type { Change } from "../engine.ts";
import { type Definition, definitions, termsFor } from "./definitions.ts";

/** Adds the definitions that an edit wrote to the symbol index. It reuses the parse that the guards made. */
export function addDefinitions(change: Change, touches: (line: number) => boolean, context: GuardContext): void {
  const { file, before = "", after } = change;
  const near = foldUnchanged(file, { before, after });
  const own = extractFacts(file, after, [definitions], context, near.after)?.[definitions.name] as
    | Definition[]
    | undefined;
  const written = own?.filter(({ line }) => touches(line)) ?? [];
  if (written.length === 0) return;
  const terms = termsFor(written, file).map((term) => termOf(definitions, term));
  addTerms(context.project, new Map([[file, terms]]));
}
