import type { SgNode } from "@ast-grep/napi";
import { surplus } from "../../core/surplus.ts";
import type { Language } from "../../syntax/languages.ts";
import type { Check } from "./checks.ts";
import type { Drift } from "./drift.ts";
import { atomsOnlyIn } from "./formula.ts";
import { subjectsOf, testedBy } from "./moves.ts";
import { holds, loopsAround } from "./nearby.ts";
import type { Reading, Revision, Revisions } from "./revisions.ts";
import { tokensIn } from "./survival.ts";
import { isName, keyOf, pathsIn } from "./tokens.ts";
import { ownNodes } from "./units.ts";
import { lastName } from "./words.ts";

// A test that changes along with the values that it is given may only have followed them.

const SCRIPT =
  "variable_declarator assignment_expression augmented_assignment_expression for_in_statement assignment_pattern";
const WRITES: Record<Language, string> = {
  typescript: SCRIPT,
  tsx: SCRIPT,
  javascript: SCRIPT,
  python: "assignment augmented_assignment for_statement default_parameter typed_default_parameter",
  go: "short_var_declaration assignment_statement range_clause",
  rust: "let_declaration assignment_expression compound_assignment_expr for_expression",
};

/** Long enough to mean one thing throughout a file. */
const TELLING_NAME = /^\w{8,}$/;

interface Write {
  node: SgNode;
  value: string[];
  /** It has one target. */
  isPlain: boolean;
}

const assigned = (write: SgNode): SgNode | null => write.field("value") ?? write.field("right");

/** The values that a unit gives to `subject`, or to what it is a member of, each with the way that it is given. */
function writesTo(subject: string, reading: Reading, check?: Check): Write[] {
  const counts = check && feeds(check);
  return ownNodes(reading.unit, WRITES[reading.unit.source.language]).flatMap((node) => {
    const [target, value] = [node.field("name") ?? node.field("left") ?? node.field("pattern"), assigned(node)];
    if (!target || !value || counts?.(node) === false) return [];
    const paths = pathsIn(tokensIn(target, reading));
    if (!paths.some(({ path, next }) => next !== "[" && `${subject}.`.startsWith(`${path}.`))) return [];
    return { node, value: keyOf(tokensIn(value, reading)).split(" "), isPlain: paths.length === 1 };
  });
}

const valuesOf = (subject: string, reading: Reading, check?: Check): string[] =>
  writesTo(subject, reading, check).flatMap(({ value }) => value);

/** A call that only gained an argument gives what it gave. */
const differ = (old: string[], now: string[]): boolean =>
  surplus(old, now).length > 0 || !surplus(now, old).every(isName);

/** The writes that can reach a check, besides those in its branch and those that it is a part of. */
function feeds({ node, condition, inlined = [] }: Check): (write: SgNode) => boolean {
  const [loop] = loopsAround(condition).slice(-1);
  const end = loop ? loop.range().end.index : condition.range().start.index;
  const isOwn = (write: SgNode): boolean =>
    holds(node.field("consequence"), write) || [node, ...inlined].some((one) => holds(assigned(write), one));
  return (write) => write.range().start.index < end && !isOwn(write);
}

/** Whether the tested variables come from the same places. If not, the two versions of the test cannot be compared. */
export function isFedAlike(check: Check, heir: Check | undefined, { before, after }: Revision): boolean {
  const names = [...new Set(subjectsOf(testedBy(check)))].filter((name) => !/^[A-Z\d_]+$/.test(name));
  const sourceOf = ({ node, value, isPlain }: Write): string | [] => {
    if (/^(for|range)_/.test(String(node.kind()))) return heir ? value.join(" ") : [];
    // A `const` may have been extracted from the condition.
    return isPlain && node.parent()?.child(0)?.text() !== "const" ? (value[0] ?? "") : [];
  };
  const sources = (reading: Reading, one?: Check): string =>
    names.flatMap((name) => writesTo(name, reading, one).flatMap(sourceOf)).join();
  const [old, now] = [sources(before, heir && check), sources(after, heir)];
  return old === now || (!heir && now === "");
}

const parametersOf = ({ unit }: Reading): number | undefined => unit.node.field("parameters")?.namedChildren().length;

/** Whether a value whose test changed is now worked out in another way, in its function or elsewhere in its file. */
export function isFedAnew({ heir }: Drift, check: Check, revision: Revision, { edited }: Revisions): boolean {
  const { before, after } = revision;
  // Go sets `err` anew before each test of it.
  if (check.setup && !heir) return false;
  const altered = heir
    ? [...atomsOnlyIn(check.formula, heir.formula), ...atomsOnlyIn(heir.formula, check.formula)]
    : [];
  const isAltered = (subject: string): boolean =>
    altered.length === 0 || altered.some(({ tokens }) => subjectsOf(tokens).includes(subject));
  return subjectsOf(testedBy(check))
    .filter(isAltered)
    .some((subject) => {
      if (before.constant(lastName(subject)) !== undefined) return false;
      if (subject.startsWith("arguments")) return parametersOf(before) !== parametersOf(after);
      const old = valuesOf(subject, before, heir && check);
      const now = valuesOf(subject, after, heir);
      // A guard's variable may go with it.
      if (old.length + now.length > 0) return heir ? differ(old, now) : now.length > 0 && surplus(old, now).length > 0;
      return (
        TELLING_NAME.test(subject) &&
        edited.some((other) => {
          if (other === revision || other.after.unit.source !== after.unit.source) return false;
          const [was, is] = [valuesOf(subject, other.before), valuesOf(subject, other.after)];
          return surplus(was, is).length > 0 && surplus(is, was).length > 0;
        })
      );
    });
}
