import { type Html, html } from "./html.ts";
import { figure } from "./parts.ts";

const HEIGHT = 150;
const THINNEST = 1.5;
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });

export interface Series {
  name: string;
  tone: string;
  /** One for each label. */
  values: number[];
}

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Stacked columns. Widths are percentages and there is no `viewBox`, so the text keeps its size on any screen. */
export function columns(title: string, labels: string[], series: Series[]): Html {
  const highest = Math.max(...labels.map((_, at) => sum(series.map(({ values }) => values[at] ?? 0))));
  const top = roundUp(highest);
  const slot = 1 / labels.length;
  const width = Math.min(slot * 0.72, 0.08);
  const column = (label: string, at: number): Html[] => {
    let y = HEIGHT;
    return series.flatMap(({ name, tone, values }) => {
      const value = values[at] ?? 0;
      if (value === 0) return [];
      const height = Math.max(THINNEST, (HEIGHT * value) / top);
      y -= height;
      return html`<rect class="${tone}" x="${percent(slot * (at + 0.5) - width / 2)}" width="${percent(width)}"
        y="${y.toFixed(1)}" height="${height.toFixed(1)}" rx="1"><title>${label}: ${figure(value)} ${name}</title></rect>`;
    });
  };
  const gridLine = (share: number): Html => {
    const y = HEIGHT * (1 - share);
    return html`<line x2="100%" y1="${y}" y2="${y}"/><text x="-8" y="${y + 4}" text-anchor="end">${SHORT.format(top * share)}</text>`;
  };
  const last = labels.length - 1;
  const tick = (at: number): Html => {
    const isEdge = labels.length > 7 && (at === 0 || at === last);
    const [share, anchor] = isEdge ? [at / last, at === 0 ? "start" : "end"] : [slot * (at + 0.5), "middle"];
    return html`<text x="${percent(share)}" y="${HEIGHT + 18}" text-anchor="${anchor}">${labels[at]}</text>`;
  };
  const totals = series.map(({ name, values }) => `${figure(sum(values))} ${name}`).join(", ");
  const keys = series.length > 1 && series.map(({ name, tone }) => html`<span class="key ${tone}">${name}</span>`);
  return html`<figure><figcaption><b>${title}</b><span class="keys">${keys}</span></figcaption>
    <svg class="plot" height="${HEIGHT}" role="img" aria-label="${title}: ${totals}">
      ${[0, 0.5, 1].map(gridLine)}${labels.map(column)}${[...new Set([0, Math.floor(last / 2), last])].map(tick)}
      ${highest === 0 && html`<text x="50%" y="${HEIGHT * 0.75 + 4}" text-anchor="middle">None</text>`}
    </svg></figure>`;
}

/** The top of an axis: a round number whose half is whole. */
function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  const steps = unit === 1 ? [2, 4, 6, 8] : [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8];
  return unit * (steps.find((step) => step * unit >= value) ?? 10);
}

/** Bars from the left edge, the later over the earlier. Their figures are always beside them, as text. */
export function meter(...bars: [share: number, tone: string][]): Html {
  const bar = ([share, tone]: [number, string]): Html =>
    html`<rect class="${tone}" width="${percent(share > 0 ? Math.max(share, 0.01) : 0)}" height="6" rx="3"/>`;
  return html`<svg class="meter" aria-hidden="true">${bars.map(bar)}</svg>`;
}

export function dial(grade: string | null, score: number | null): Html {
  const arc = html`<circle class="arc" cx="66" cy="66" r="60" pathLength="100" stroke-dasharray="${score ?? 0} 100" transform="rotate(-90 66 66)"/>`;
  return html`<svg class="grade-${grade ?? "none"}" width="132" height="132" role="img" aria-label="${grade ? `Grade ${grade}` : "No grade"}">
    <circle cx="66" cy="66" r="60"/>${score !== null && arc}<text x="66" y="84">${grade ?? "–"}</text>
  </svg>`;
}
