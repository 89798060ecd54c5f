import type { Colors } from "picocolors/types.js";
import { printable } from "../check/frame.ts";
import type { GateResult } from "../check/tally.ts";
import { oneLine } from "../core/text.ts";
import type { GateFinding } from "./change.ts";
import { hasNoCode, isAboutChange } from "./rules.ts";
import type { CategoryScore, NextAction, Trust } from "./trust.ts";
import { someOf } from "./words.ts";

const MOST_LINES = 8;
const MOST_ACTIONS = 5;
const WIDTH = 140;

export const PARTIAL = "Only the paths and rules that were named count in this score.";

export const headline = ({ score, verdict }: Trust): string => `Trust ${score}/100: ${verdict}`;

export function placeOf({ rule, file, line }: Pick<GateFinding, "rule" | "file" | "line">): string {
  if (isAboutChange(rule)) return "the change";
  return hasNoCode(rule) ? file : `${file}:${line}`;
}

/** The code as it was and as it is, in the manner of a diff. Empty for a finding that has neither. */
export function beforeAndAfter({ before, after }: GateFinding): string[] {
  const side = (mark: string, code: string | undefined): string[] => {
    const lines = code ? code.split(/\r\n|\r|\n/) : [];
    const shown = lines
      .slice(0, MOST_LINES)
      .map((line) => `${mark} ${printable(line.slice(0, WIDTH))}${line.length > WIDTH ? "…" : ""}`);
    return lines.length > MOST_LINES ? [...shown, `${mark} …`] : shown;
  };
  return [...side("-", before), ...side("+", after)];
}

/** Where a category's points went, rule by rule. */
export function lostPoints({ lost }: CategoryScore): string {
  return [...new Set(lost.map(({ rule }) => rule))]
    .map((rule) => {
      const own = lost.filter((one) => one.rule === rule);
      const places = [...new Set(own.map((one) => oneLine(placeOf(one), 80)))];
      return `-${own.reduce((sum, { points }) => sum + points, 0)} ${rule} (${someOf(places, 2)})`;
    })
    .join(", ");
}

export function actionText({ rule, action, places }: NextAction): string {
  const shown = [...new Set(places.map((place) => (hasNoCode(rule) ? place.replace(/:\d+$/, "") : place)))];
  return `${rule}${shown.length > 0 ? ` (${someOf(shown, 2)})` : ""}: ${action}`;
}

export function formatTrust({ trust, change }: GateResult, colors: Colors): string {
  const color = { blocked: colors.red, "safe-to-deploy": colors.green }[String(trust.verdict)] ?? colors.yellow;
  const categories = Object.entries(trust.categories).map(([name, category]) => {
    const points = `${category.score}/${category.weight}`.padStart(7);
    return `  ${name.padEnd(11)}${points}  ${printable(lostPoints(category))}`.trimEnd();
  });
  const actions = trust.nextActions
    .slice(0, MOST_ACTIONS)
    .map((action, at) => `  ${at + 1}. ${printable(actionText(action))}`);
  const left = trust.nextActions.length - actions.length;
  return [
    colors.bold(color(headline(trust))),
    ...(change.partial ? [colors.dim(PARTIAL)] : []),
    ...(trust.score < 100 ? categories : []),
    ...(actions.length > 0 ? ["", colors.underline("Next"), ...actions] : []),
    ...(left > 0 ? [`  And ${left} more, above.`] : []),
    "",
  ].join("\n");
}
