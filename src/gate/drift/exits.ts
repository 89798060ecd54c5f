import type { SgNode } from "@ast-grep/napi";
import type { Language } from "../../syntax/languages.ts";
import { partsOf } from "./conditions.ts";
import { keyOf, tokensOf } from "./tokens.ts";
import { isCheckName, isGateName, isGranting, isLogging, isRefusing } from "./words.ts";

/** How a block ends: with an error, with nothing, with a yes, or with some other value. */
export type Exit = "refuses" | "leaves" | "grants" | "answers";

const BLOCK = /^(block|statement_block|statement_list|else_clause)$/;
const MOST_STATEMENTS = 4;

const FATAL =
  /^(throw|raise)\b|^(panic|abort|bail|unreachable|exit|(process|sys|os|std :: process) (\.|::) ([eE]xit|abort)|\w+ \. (Fatal|Panic)\w*)\b/;
const FAILURE =
  /\b[eE]rr(or)?s?\b|[a-z]Err(or)?\b|\b[eE]rr[A-Z]|Error(?!s)|Exception|\breject\b|\b(status|sendStatus|code|status_code|statusCode)\b[ :=]* [45]\d\d\b|[\]"] [45]\d\d$|[fF]orbidden|FORBIDDEN|[uU]nauthori[sz]ed|UNAUTHORIZED|BadRequest|[nN]ot_?[fF]ound|[dD]enied|\bdeny\b|\bAbort|\b([rR]edirect|Navigate)\b|\b(ok|success|valid|allowed)"? : [fF]alse|^(return )?\w+ \. \w+ [45]\d\d\b|^(toast|alert|flash)\b/;
const EMPTY = /^(return|continue|break)( (null|undefined|nil|None|Ok|0|- 1|""|\[ \]))*$|^(continue|break) /;
const MIDDLEWARE = /\b_?(req|request|res|response|reply|ctx|context|c|socket)\b.{0,500}\bnext\b/s;
const PASSES = /^return (await )?(next|next \. ServeHTTP \w+ \w+|next \w+|call_next \w+|(Ok )?[tT]rue( nil)?)$/;

/** `requiresLogin` asks a question, and checks nothing. */
const isChecking = (name: string): boolean => isCheckName(name) && !/^_?requires/i.test(name);

export const isFailure = (key: string): boolean => FAILURE.test(key);

/** A word that is nested deep in what is returned, as in a client's options or a callback, does not make it a refusal. */
function outerKey(tokens: string[]): string {
  let depth = 0;
  const callback = tokens.findIndex((token) => /^(function|func|lambda)$/.test(token));
  return keyOf(
    tokens.slice(0, callback > 0 ? callback : undefined).filter((token) => {
      depth += Number(token === "{") - Number(token === "}");
      return depth < 2;
    }),
  );
}

/** Elsewhere `next` is a callback, or the step of a parser, and lets no request in. */
const isInMiddleware = (block: SgNode): boolean =>
  block.ancestors().some((one) => MIDDLEWARE.test(one.field("parameters")?.text() ?? ""));

export function statementsOf(node: SgNode): SgNode[] {
  if (!BLOCK.test(String(node.kind()))) return [node];
  const parts = partsOf(node);
  return parts.length === 1 && parts[0] ? statementsOf(parts[0]) : parts;
}

/** `undefined` for a block that runs on, or that does work of its own: that is a branch, and no guard. */
export function exitOf(block: SgNode, language: Language, owner: string): Exit | undefined {
  const statements = statementsOf(block);
  if (statements.length > MOST_STATEMENTS) return undefined;
  const keys = statements.map((statement) => outerKey(tokensOf(statement.text(), language)));
  const last = keys.pop() ?? "";
  if (FATAL.test(last) || (language === "rust" && /^Err\b/.test(last))) return "refuses";
  if (!/^(return|continue|break)\b/.test(last)) return undefined;
  const work = keys.filter((key) => !isLogging(key.split(" ", 3).join(" ")));
  if (
    (FAILURE.test(last) && !/\. (map|filter) /.test(last)) ||
    (EMPTY.test(last) && work.some((key) => FAILURE.test(key)))
  )
    return "refuses";
  if (/^return next$/.test(last) && work.length === 0 && !isInMiddleware(block)) return "leaves";
  if (work.length === 1 && /^next\b/.test(work[0] ?? "") && last === "return" && isInMiddleware(block)) return "grants";
  if (work.length > 0) return undefined;
  if (isRefusing(owner) && /^return (true|false)$/i.test(last)) return /true/i.test(last) ? "refuses" : "grants";
  if (/\b[fF]alse( nil)?$/.test(last) && last.split(" ").length <= 4) return "refuses";
  // In `isOpaque`, a true lets nothing through.
  if (PASSES.test(last) && (!/true/i.test(last) || [isGranting, isChecking, isGateName].some((says) => says(owner))))
    return "grants";
  return EMPTY.test(last) ? "leaves" : "answers";
}
