import { UserError } from "../../core/errors.ts";
import { suggestion } from "../../core/nearest.ts";

const STATES = ["passed", "failed", "skipped", "ran"] as const;
export type State = (typeof STATES)[number];

/** Words that stand for nodes, and so cannot be a node's id. */
export const SUBJECTS = ["previous", "any", "all"];

export type Test =
  | { kind: "always" }
  | { kind: "not"; test: Test }
  | { kind: "and" | "or"; tests: Test[] }
  | { kind: "state"; subject: string; state: State }
  | { kind: "changed" | "exists"; pattern: string };

export interface Condition {
  text: string;
  test: Test;
}

const TOKEN =
  /(?:changed|exists)\s*\((?:\s*(?:"[^"]*"|'[^']*')\s*|[^()]*)\)|[()]|&&|\|\||!(?!=)|(?:(?!&&|\|\|)[^\s()])+/g;
const OPERATORS = new Map(Object.entries({ "&&": "and", AND: "and", "||": "or", OR: "or", "!": "not", NOT: "not" }));
const LONGEST = 1000;
const FORMS = "Use <id>.passed, .failed, .skipped or .ran, changed(glob), exists(path) or always, with not, and, or.";

/** `earlier` are the ids that it may name. Throws a `UserError` for anything outside the language. */
export function parseCondition(text: string, earlier: string[]): Condition {
  if (text.length > LONGEST) throw new UserError(`The condition is over ${LONGEST} characters long.`);
  const tokens = (text.match(TOKEN) ?? []).map((token) => OPERATORS.get(token) ?? token);
  const take = (word: string): boolean => tokens[0] === word && tokens.shift() !== undefined;
  const list = (kind: "and" | "or", part: () => Test): Test => {
    const tests = [part()];
    while (take(kind)) tests.push(part());
    return { kind, tests };
  };
  const either = (): Test => list("or", () => list("and", single));
  // `lint failed` is `lint.failed`.
  const nextAtom = (): string | undefined =>
    STATES.some((state) => state === tokens[1]) ? tokens.splice(0, 2).join(".") : tokens.shift();
  const single = (): Test => {
    if (take("not")) return { kind: "not", test: single() };
    if (!take("(")) return atom(nextAtom(), earlier);
    const test = either();
    if (!take(")")) throw new UserError('The condition lacks a ")".');
    return test;
  };
  const test = either();
  if (tokens.length > 0) throw new UserError(`The condition has an unexpected "${tokens[0]}". ${FORMS}`);
  return { text, test };
}

function atom(token: string | undefined, earlier: string[]): Test {
  if (token === undefined) throw new UserError(`The condition ends too early. ${FORMS}`);
  if (token === "always") return { kind: "always" };
  const [, kind, , pattern] = /^(changed|exists)\s*\(\s{0,9}(["']?)(.*?)\2\s{0,9}\)$/s.exec(token) ?? [];
  if (pattern && (kind === "changed" || kind === "exists")) return { kind, pattern };
  const [, subject = "", word] = /^(.+)[._]([a-z]+)$/.exec(token) ?? [];
  const state = STATES.find((one) => one === word);
  if (!state) {
    const example =
      earlier.length > 0 ? `such as "${earlier.at(-1)}.failed" or "any.failed"` : 'such as "changed(src/)"';
    throw new UserError(
      `Unknown condition "${token}". Write a test, ${example}, or move the words to an agent's "prompt". ${FORMS}`,
    );
  }
  if (earlier.length === 0) throw new UserError(`The condition asks about "${subject}", but no node comes before it.`);
  const known = [...earlier, ...SUBJECTS];
  if (known.includes(subject)) return { kind: "state", subject, state };
  throw new UserError(`The condition names "${subject}", which is no earlier node. ${suggestion(subject, known)}`);
}
