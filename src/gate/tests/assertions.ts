import { surplus } from "../../core/surplus.ts";
import { RANK } from "./claim.ts";
import { squashed, wordsOf } from "./code.ts";
import type { Elsewhere } from "./elsewhere.ts";
import { looserThan } from "./looser.ts";
import type { Assertion, Unit } from "./outline.ts";
import { delegates, isAbsorbed, isImplied, isPresumed, isRepeat, isRestyled, lostItsMock } from "./stand-ins.ts";

export interface Loss {
  how: "removed" | "commented" | "vacuous" | "loosened" | "conditional";
  old: Assertion;
  now?: Assertion;
  /** The change may make up for it in a way that cannot be followed. */
  isDoubtful?: boolean;
}

/** Checks that setting up went well. They come and go with the calls and signatures around them. */
const PLUMBING =
  /\berr\w* != nil|NoError|\b(ifError|t\.error|fail)\(|Nil\(t, err|\(err, IsNil|not\.exist\(err\)|^if !ok\b/;
const IDLE = /^(pass|print|console|log|Logf?|_|\d+|try|catch|except)$/;

const MOST_EDITS = 2;

const isEmpty = (one: Assertion): boolean => one.claim().rank === RANK.nothing;

/** The assertions of `old` that nothing in the change makes up for. */
export function lossesBetween(old: Unit, now: Unit, elsewhere: Elsewhere): Loss[] {
  const lost = surplus(old.assertions, now.assertions, ({ key }) => key).filter(
    (one) => !isEmpty(one) && !isImplied(one, old, now) && !isPresumed(one, old, now),
  );
  if (lost.length === 0) return [];
  let gained = surplus(now.assertions, old.assertions, ({ key }) => key);
  const losses: Loss[] = [];
  // Among many rewritten assertions, which became which is a guess.
  const isAmongMany = gained.filter((one) => !isEmpty(one)).length > MOST_EDITS || elsewhere.isReworked(old.outline);
  const unexplained = lost.filter((one) => {
    const muted = gained.find(({ key }) => key === `muted ${one.key}`);
    const weaker = muted ?? looserThan(one, gained);
    if (!weaker) return true;
    gained = gained.filter((other) => other !== weaker);
    if (muted || !elsewhere.isObsolete(one.code, old))
      losses.push({
        how: isEmpty(weaker) ? "vacuous" : "loosened",
        old: one,
        now: weaker,
        isDoubtful: !muted && isAmongMany,
      });
    return false;
  });

  // An assertion that was only edited makes up for no other.
  const isAbout = (one: Assertion, other: Assertion): boolean =>
    one
      .claim()
      .operands.some(
        (operand) =>
          /^[a-z].{2}/.test(operand) &&
          !/^(true|false|null|none|nil)$/.test(operand) &&
          other.claim().operands.includes(operand),
      );
  const edits = gained.filter(
    (one) => !isEmpty(one) && unexplained.filter((other) => isAbout(one, other)).length === 1,
  );
  const real = gained.filter((one) => !isEmpty(one) && !edits.includes(one));
  const empty = gained.filter(isEmpty);
  const commentsOf = ({ outline, start, end }: Unit): string =>
    // Python ends a function before the comments at its foot.
    squashed(
      outline.text
        .slice(start, end + (/^\s*/.exec(outline.code.slice(end))?.[0].length ?? 0))
        .replace(/^[ \t]*(\/\/+|#|\*)/gm, ""),
    );
  const copies = (text: string, key: string): number => text.split(key).length;
  const isRewritten = surplus(wordsOf(now.code), wordsOf(old.code)).length > 0;
  const isOnlyLoss =
    !isRewritten &&
    surplus(
      wordsOf(old.code),
      [now, ...lost].flatMap(({ code }) => wordsOf(code)),
    ).length === 0;
  const dropped = surplus(wordsOf(old.code), wordsOf(now.code));
  const branches = (code: string): number => code.match(/\b(if|elif|else)\b/g)?.length ?? 0;
  // A branch for an old version goes with its assertions.
  const isReworked =
    surplus(
      wordsOf(now.code),
      [old, ...gained].flatMap(({ code }) => wordsOf(code)),
    ).filter((word) => !IDLE.test(word)).length > 1 ||
    branches(now.code) > branches(old.code) ||
    branches(old.code) - branches(now.code) > branches(lost.map(({ code }) => code).join(" "));
  for (const one of unexplained) {
    if (
      edits.some(
        (edit) =>
          isAbout(edit, one) ||
          edit.claim().operands.some((operand) => operand.length > 2 && one.key.includes(operand)),
      )
    )
      continue;
    const isPlumbing = PLUMBING.test(one.code) || (isReworked && one.claim().rank === RANK.exists);
    const key = squashed(one.code.replace(/^[ \t]*(\/\/+|#|\*)/gm, ""));
    const isGone = copies(now.key, key) < copies(old.key, key);
    if (
      !isGone ||
      isAbsorbed(one, lost, [...real, ...edits]) ||
      isRestyled(one, old, now) ||
      elsewhere.isObsolete(one.code, old)
    )
      continue;
    if (copies(commentsOf(now), key) >= Math.max(copies(commentsOf(old), key), 2) && real.length === 0) {
      losses.push({ how: "commented", old: one, isDoubtful: isAmongMany && edits.length > 0 });
      continue;
    }
    // With new assertions in their place, the test was restyled or its expectations changed.
    if (real.length > 0 || elsewhere.hasMoved(one.code, old) || delegates(old, now, one, elsewhere)) continue;
    const stand = empty.shift();
    // Go's `if` is still there, and only logs.
    const isSilenced = /^if /.test(one.code) && now.key.includes(one.key.replace(/(error|fatal)f?$/, "log"));
    const isDoubtful =
      (isReworked && !isSilenced) ||
      isAmongMany ||
      isRepeat(one, old, now) ||
      lostItsMock(one, old, now) ||
      elsewhere.mayBeReplaced(`${one.code} ${dropped.join(" ")}`, old);
    if (stand)
      losses.push({ how: "vacuous", old: one, now: stand, isDoubtful: isDoubtful || /\bfail\(/.test(one.code) });
    else if (!isPlumbing || isOnlyLoss || (!isRewritten && now.assertions.length === 0))
      losses.push({ how: "removed", old: one, isDoubtful });
  }
  return losses;
}
