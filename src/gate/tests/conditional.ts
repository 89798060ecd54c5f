import type { SgNode } from "@ast-grep/napi";
import { surplus } from "../../core/surplus.ts";
import type { Loss } from "./assertions.ts";
import { holds, type Span, spanOf, squashed, wordsOf } from "./code.ts";
import { ofKind } from "./dialects/dialect.ts";
import type { Unit } from "./outline.ts";

// Assertions that a new `if` passes over when the result is not as hoped.

const BRANCHES: Record<string, string[]> = { rs: ["if_expression", "let_declaration"] };
const BARE_RETURN = /^(else)?[\s{]*return( Ok\(\(\)\))?[\s;}]*$/;
const MAY_BRANCH = /\b(if|else)\b/g;

/** What a branch tests, and the code that does not always run because of it. */
function coverOf(node: SgNode): { tested: SgNode; over: Span } | undefined {
  const isLet = node.kind() === "let_declaration";
  const [tested, body] = [
    node.field(isLet ? "pattern" : "condition"),
    node.field(isLet ? "alternative" : "consequence"),
  ];
  if (!tested || !body || (!isLet && node.field("alternative"))) return undefined;
  if (!BARE_RETURN.test(body.text())) return isLet ? undefined : { tested, over: spanOf(body) };
  const block = node.ancestors().find((one) => /block$/.test(String(one.kind())));
  return { tested, over: { start: spanOf(node).end, end: spanOf(block ?? node).end } };
}

export function madeConditional(old: Unit, now: Unit): Loss[] {
  const branchesIn = ({ code }: Unit): number => code.match(MAY_BRANCH)?.length ?? 0;
  const { root, file } = now.outline;
  if (!root || !now.isTest || branchesIn(now) <= branchesIn(old)) return [];
  if (now.assertions.map(({ key }) => key).join() !== old.assertions.map(({ key }) => key).join()) return [];
  const covers = ofKind(root, ...(BRANCHES[file.slice(-2)] ?? ["if_statement"]))
    .filter((node) => holds(now, spanOf(node)))
    .flatMap((node) => coverOf(node) ?? [])
    .filter(({ tested }) => !old.key.includes(`if${squashed(tested.text())}`));
  return covers.flatMap(({ tested, over }) => {
    // A local of the test, so that a platform or an option does not count.
    const results = wordsOf(tested.text()).filter((word) =>
      new RegExp(
        String.raw`(\b(const|let|var) (mut )?|^[ \t]+)(\w+, )?${word.replaceAll("$", "\\$")}(, \w+)? :?= .{0,300}\(`,
        "m",
      ).test(old.code),
    );
    // `result && expect(…)` was as conditional.
    if (!surplus(wordsOf(now.code), wordsOf(old.code)).some((word) => results.includes(word) || word === "return"))
      return [];
    const isAbout = ({ code }: { code: string }): boolean => wordsOf(code).some((word) => results.includes(word));
    // After `expect(result.ok).toBe(true)`, an `if (result.ok)` only informs the type checker.
    if (now.assertions.some((one) => one.start < over.start && isAbout(one))) return [];
    // A test that waits for `done` fails by not ending.
    if (/\b(done|end|resolve)\(/.test(now.outline.code.slice(over.start, over.end))) return [];
    const covered = now.assertions.filter((one) => holds(over, one));
    return covered.some(isAbout)
      ? covered.map(
          (one): Loss => ({
            how: "conditional",
            old: old.assertions[now.assertions.indexOf(one)] ?? one,
            now: one === covered[0] ? { ...one, start: Math.min(spanOf(tested).start, one.start) } : one,
          }),
        )
      : [];
  });
}
