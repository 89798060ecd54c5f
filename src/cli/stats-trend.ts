import { type Day, localDate } from "../events/days.ts";
import { colors, print } from "./output.ts";

/** 31 days, which touch 32 dates. */
const MOST_ROWS = 32;
const WIDEST_BAR = 40;

interface Row {
  label: string;
  total: number;
  refused: number;
  flagged: number;
}

/** A bar for each day, or for each few when they would not fit a screen. The shades differ without colour too. */
export function printTrend(daily: Day[], since: Date): void {
  const span = daily.length <= MOST_ROWS ? 1 : Math.ceil(daily.length / 7 / MOST_ROWS) * 7;
  const rows: Row[] = [];
  for (let end = daily.length; end > 0; end -= span)
    rows.unshift(rowOf(daily.slice(Math.max(0, end - span), end), span));
  const most = Math.max(...rows.map(({ total }) => total));
  const title = span === 1 ? "day" : `${span} days from`;
  const labelWidth = Math.max(title.length, ...rows.map(({ label }) => label.length));
  const figureWidth = Math.max(4, String(most).length);
  const start = (label: string, ...figures: (string | number)[]): string =>
    [label.padEnd(labelWidth), ...figures.map((figure) => String(figure).padStart(figureWidth))].join("  ");
  const room = Math.max(10, Math.min(WIDEST_BAR, (process.stdout.columns || 80) - start("", "", "").length - 3));

  const legend = `${colors.red("█")} deny  ${colors.yellow("▒")} ask or warn  ${colors.dim("░")} the rest`;
  print(`${colors.dim(start(title, "runs", "deny"))}  ${legend}`);
  for (const row of rows) print(`${start(row.label, row.total, row.refused)}  ${barOf(row, room / most)}`.trimEnd());
  if (daily[0]?.date === localDate(since))
    print(colors.dim(`The first day counts from ${since.toTimeString().slice(0, 5)}.`));
}

function rowOf(days: Day[], span: number): Row {
  const sum = (part: (day: Day) => number): number => days.reduce((all, day) => all + part(day), 0);
  const date = days[0]?.date ?? "";
  return {
    label: span === 1 ? `${new Date(`${date}T12:00`).toDateString().slice(0, 3)} ${date}` : date,
    total: sum(({ total }) => total),
    refused: sum(({ decisions }) => decisions.deny),
    flagged: sum(({ decisions }) => decisions.ask + decisions.warn),
  };
}

/** Whatever happened at all gets a cell. */
function barOf({ total, refused, flagged }: Row, scale: number): string {
  const cells = (count: number): number => (count === 0 ? 0 : Math.max(1, Math.round(count * scale)));
  const rest = total === refused + flagged ? 0 : Math.max(1, cells(total) - cells(refused) - cells(flagged));
  return (
    colors.red("█".repeat(cells(refused))) + colors.yellow("▒".repeat(cells(flagged))) + colors.dim("░".repeat(rest))
  );
}
