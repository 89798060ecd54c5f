import { surplus } from "../../core/surplus.ts";
import { plural } from "../../core/text.ts";
import type { ChangedFile } from "../../git/renames.ts";
import type { GateFinding, Inspector } from "../change.ts";
import { type Loss, lossesBetween } from "./assertions.ts";
import { familyOf, holdsTests } from "./code.ts";
import { madeConditional } from "./conditional.ts";
import { deleted } from "./deleted.ts";
import { type Elsewhere, lookElsewhere } from "./elsewhere.ts";
import { asUncertain, excerpt, finding, titleOf } from "./finding.ts";
import { focused, skipped } from "./marks.ts";
import { outlineOf, type Unit } from "./outline.ts";
import { pairUp } from "./pairing.ts";
import { lostRows } from "./rows.ts";

const LOSSES: Record<Loss["how"], string> = {
  removed: "removed from",
  commented: "commented out in",
  vacuous: "made unable to fail in",
  loosened: "loosened in",
  conditional: "made to depend on the result in",
};
/** Lines that are only added can weaken a test in these ways alone. */
const DISABLES =
  /skip|only|todo|fail|fixme|runIf|ignore|\bf(it|describe)\b|\b(return|if)\b|\bfalse\b|\btry\b|\/\*|"""|'''|cfg|(go:|\+)build|\|\||\bor\b/i;
const FOCUSES = /\bonly\b|\bf(it|describe)\b/;

export const inspectTests: Inspector = ({ files }) => weakenedTests(files);

export function weakenedTests(changed: ChangedFile[]): GateFinding[] {
  const families = new Set(changed.filter(mayBeWeaker).map(({ formerly }) => familyOf(formerly)));
  return [...families].flatMap((family) => {
    const own = changed.filter(({ file, formerly }) => (familyOf(formerly) ?? familyOf(file)) === family);
    const files = own
      .filter(({ file, formerly, before, after }) => holdsTests(formerly, before) || holdsTests(file, after))
      .map(({ file, formerly, before, after }) => ({ old: outlineOf(formerly, before), now: outlineOf(file, after) }))
      // Tests that cannot be read are not gone, and the runner will complain of them.
      .filter(({ old, now }) => now.syntaxErrors <= old.syntaxErrors);
    const pairing = pairUp(files);
    const elsewhere = lookElsewhere(own, files, pairing);
    return [
      ...files.flatMap(focused),
      ...skipped(pairing, elsewhere),
      ...pairing.pairs.flatMap(([old, now]) => weakened(old, now, elsewhere)),
      ...pairing.pairs.flatMap(([old, now]) => (old.code === now.code ? [] : lostRows(old, now, elsewhere))),
      ...files.flatMap((file) => deleted(file, pairing, elsewhere)),
    ];
  });
}

function mayBeWeaker({ file, formerly, before, after = "" }: ChangedFile): boolean {
  if (!holdsTests(formerly, before)) return FOCUSES.test(after) && holdsTests(file, after);
  const [old, now] = [before.split("\n"), after.split("\n")];
  return file !== formerly || surplus(old, now).length > 0 || surplus(now, old).some((line) => DISABLES.test(line));
}

function weakened(old: Unit, now: Unit, elsewhere: Elsewhere): GateFinding[] {
  if ([...old.marks, ...now.marks].some(({ kind }) => kind === "skip")) return [];
  const losses = [...lossesBetween(old, now, elsewhere), ...madeConditional(old, now)];
  return Object.entries(LOSSES).flatMap(([how, words]) => {
    const some = losses.filter((loss) => loss.how === how);
    if (some.length === 0) return [];
    const stands = some.flatMap((loss) => loss.now ?? []);
    const message = `${plural(some.length, "assertion")} ${some.length > 1 ? "were" : "was"} ${words} ${now.isTest ? "test" : "helper"} ${titleOf(now)}.`;
    const found = finding(now.outline, stands[0]?.start ?? now.start, message, {
      before: excerpt(
        old.outline,
        some.map((loss) => loss.old),
      ),
      ...(stands.length > 0 && { after: excerpt(now.outline, stands) }),
    });
    return some.every((loss) => loss.isDoubtful) || !elsewhere.isInPlace(old, now) ? asUncertain(found) : found;
  });
}
