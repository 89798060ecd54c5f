import { UserError } from "../core/errors.ts";
import { oneLine } from "../core/text.ts";

const DAYS_IN = { h: 1 / 24, d: 1, w: 7, m: 30, y: 365 };
const SPAN = /^(\d+)[ .]*(h(?:ours?)?|d(?:ays?)?|w(?:eeks?)?|mo(?:nths?)?|y(?:ears?)?)?(?:[ .]ago)?$/;
const DATE = /^(\d{4})-(\d\d?)(?:-(\d\d?)(?:[t ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(z|[+-]\d\d:?\d\d)?)?)?$/;

/** Git's own reader takes any nonsense for "now", which would show an empty history. */
export function parseSince(given: string): Date {
  const text = given.trim().toLowerCase().replaceAll("/", "-");
  const date = new Date(
    fromWord(text) ?? fromDate(/^(?:19|20)\d\d$/.test(text) ? `${text}-01` : text) ?? fromSpan(text),
  );
  if (!Number.isNaN(date.getTime())) return date;
  throw new UserError(
    `--since cannot read "${oneLine(given)}". Give a date such as 2026-03-01, or a span such as 30d or "2 weeks ago".`,
  );
}

function fromWord(text: string): number | undefined {
  const back = ["today", "yesterday"].indexOf(text);
  const now = new Date();
  return back < 0 ? undefined : new Date(now.getFullYear(), now.getMonth(), now.getDate() - back).getTime();
}

function fromSpan(text: string): number {
  const [, count, unit = "d"] = SPAN.exec(text.replace(/^(?:last|an?) /, "1 ")) ?? [];
  return Math.max(0, Date.now() - Number(count) * DAYS_IN[unit[0] as keyof typeof DAYS_IN] * 86_400_000);
}

/** In local time, unless it names a zone. */
function fromDate(text: string): number | undefined {
  const [, year, month = "", day = "1", time = "00:00", zone = ""] = DATE.exec(text) ?? [];
  if (year === undefined) return undefined;
  // `Date` would read 30 February as a day in March.
  if (new Date(Number(year), Number(month) - 1, Number(day)).getDate() !== Number(day)) return Number.NaN;
  return Date.parse(`${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}T${time}${zone.toUpperCase()}`);
}
