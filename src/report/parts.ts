import type { Some } from "./collect.ts";
import { type Content, type Html, html } from "./html.ts";

const FIGURES = new Intl.NumberFormat("en-US", { maximumFractionDigits: 1 });

export const figure = (value: number): string => FIGURES.format(value);
export const counted = (count: number, noun: string): string => `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;

const DAY = { month: "short", day: "numeric" } as const;

export function moment(time: string, more: Intl.DateTimeFormatOptions = {}): Html {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return html`an unknown time`;
  const text = date.toLocaleString("en-US", { ...DAY, hour: "2-digit", minute: "2-digit", hourCycle: "h23", ...more });
  return html`<time datetime="${date.toISOString()}">${text}</time>`;
}

/** `date` is `YYYY-MM-DD`. */
export function dayOf(date: string, withYear: boolean): string {
  return new Date(date).toLocaleDateString("en-US", {
    ...DAY,
    year: withYear ? "numeric" : undefined,
    timeZone: "UTC",
  });
}

export function section(id: string, title: string, aside: Content, body: Content): Html {
  return html`<section id="${id}" aria-labelledby="${id}-title">
    <header><h2 id="${id}-title">${title}</h2><p class="soft">${aside}</p></header>
    ${body}
  </section>`;
}

export function empty(what: string, next: Content): Html {
  return html`<div class="empty"><p>${what}</p><p class="soft">${next}</p></div>`;
}

export const tag = (label: string, tone = label): Html => html`<span class="tag ${tone}">${label}</span>`;

/** `bdi` keeps a name that is written from right to left from moving its neighbours. */
export const place = (file: string, line?: number): Html =>
  html`<code><bdi>${file}</bdi>${line !== undefined && `:${line}`}</code>`;

/** A guard's message, with what it quotes in backticks set as code. */
export function prose(text: string): Content {
  return text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? html`<code>${part}</code>` : part));
}

const OPEN_ROWS = 6;

/** The first few rows, more behind a fold, and the command that lists those left out. */
export function rows<Item>({ total, shown }: Some<Item>, command: string, row: (item: Item) => Html): Html {
  const list = (items: Item[]): Html => html`<ul class="rows">${items.map((item) => html`<li>${row(item)}</li>`)}</ul>`;
  // A fold takes as much room as the row or two that it would hide.
  const open = shown.length > OPEN_ROWS + 2 ? OPEN_ROWS : shown.length;
  const folded = shown.slice(open);
  const left = total - shown.length;
  return html`${list(shown.slice(0, open))}
    ${folded.length > 0 && html`<details><summary>Show ${folded.length} more</summary>${list(folded)}</details>`}
    ${left > 0 && html`<p class="soft">Not on this page: ${figure(left)} more. See <code>${command}</code></p>`}`;
}

/** The first cell of a row is its heading. */
export function table(label: string, heading: string[], body: Content[][]): Html {
  const row = ([name, ...cells]: Content[]): Html =>
    html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<div class="scroll" role="group" aria-label="${label}" tabindex="0"><table>
    <thead><tr>${heading.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${body.map(row)}</tbody>
  </table></div>`;
}
