import { html } from "./html.ts";

/** A class named after a decision, a severity or a grade sets `--tone`, which marks and labels are drawn in. */
export const STYLES = html`
:root { color-scheme: light dark; --page: #f6f5f1; --card: #fff; --ink: #1c2127; --soft: #5a626c; --line: #e4e2db;
  --track: #edebe5; --green: #0d7263; --amber: #8f5c00; --gold: #e3a72f; --red: #bb2d3b; --blue: #2c62c4;
  --violet: #7a4bc0; --calm: #6fab9f; --tone: var(--soft);
  --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace }
@media screen and (prefers-color-scheme: dark) {
  :root { --page: #101317; --card: #181c22; --ink: #e8eaed; --soft: #9ba4b0; --line: #2a3038; --track: #262c34;
    --green: #4fcfb6; --amber: #edbb55; --gold: #edbb55; --red: #ff8089; --blue: #82b0ff; --violet: #c3a1fa; --calm: #3a8074 }
}
.pass, .grade-A, .grade-B { --tone: var(--green) }
.warn, .warning, .grade-C { --tone: var(--amber) }
.deny, .error, .grade-D { --tone: var(--red) }
.ask { --tone: var(--blue) }
.failed { --tone: var(--violet) }
.calm { --tone: var(--calm) }
rect.warn, .key.warn { --tone: var(--gold) }

* { box-sizing: border-box; margin: 0; min-width: 0 }
body { max-width: 72rem; margin: auto; padding: 2.5rem 2rem; background: var(--page); color: var(--ink);
  font: .9375rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif; font-variant-numeric: tabular-nums;
  overflow-wrap: anywhere }
h1 { font-size: 2.125rem; line-height: 1.2; letter-spacing: -.025em; margin: .75rem 0 .25rem }
h2 { font-size: 1.0625rem; letter-spacing: -.01em }
h3, figcaption { font-size: .875rem; font-weight: 600 }
ul { list-style: none; padding: 0 }
p { text-wrap: pretty }
code { font: .8125rem/1.55 var(--mono) }
p > code { box-decoration-break: clone; padding: .1em .35em; border-radius: 4px; background: var(--track); color: var(--ink) }
a { color: inherit; text-decoration: none }
summary { cursor: pointer; width: fit-content; color: var(--soft); font-size: .8125rem }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 3px }
.soft, footer { color: var(--soft); font-size: .8125rem }
footer { margin-top: 1.5rem }
.notice { margin-top: 1rem; padding: .5rem 1rem; border-radius: 8px; font-size: .875rem; background: color-mix(in srgb, var(--gold) 18%, transparent) }
.brand { display: flex; gap: .45rem; align-items: center; color: var(--green); font-weight: 600 }
.brand span { color: var(--soft); font-weight: 400 }

nav ul { display: grid; grid-template-columns: repeat(5, 1fr); gap: 1rem; margin: 1.75rem 0 }
nav a { display: block; height: 100%; padding-left: 1rem; border-left: 2px solid var(--line); color: var(--soft); font-size: .8125rem }
nav a:hover { border-color: var(--green) }
nav b { display: block; color: var(--ink); font-size: 1.5rem; line-height: 1.3; letter-spacing: -.02em }
main { display: grid; grid-template-columns: 1fr 1fr; gap: 1rem }
section { display: flex; flex-direction: column; grid-column: 1 / -1; padding: 1.5rem; border: 1px solid var(--line); border-radius: 12px; background: var(--card) }
#latency, #rules, #locks, #proposals { grid-column: auto }
section > header { display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: space-between; align-items: baseline; margin-bottom: 1rem }
section > .soft, section > details { margin-top: 1rem }
.empty { flex: 1; display: grid; align-content: center; padding: 1.5rem 1rem; border: 1px dashed var(--line); border-radius: 8px; text-align: center }
.empty .soft { margin-top: .25rem }

.verdict { display: grid; grid-template-columns: 2fr 3fr; gap: 1.5rem 3rem; align-items: center }
.dial { display: flex; gap: 1.5rem; align-items: center }
.dial svg { flex: none }
.dial circle { fill: none; stroke: var(--track); stroke-width: 9 }
.dial .arc { stroke: var(--tone); stroke-linecap: round }
.dial text { fill: var(--tone); font-size: 52px; font-weight: 700; text-anchor: middle }
.dial strong { font-size: 1.75rem; letter-spacing: -.02em }
.inputs { display: grid; grid-template-columns: 1fr 1fr; gap: 1.25rem 2rem }
.inputs h3::first-letter { text-transform: uppercase }
.inputs h3 span { font-weight: 400 }
.pair { display: flex; gap: 1rem; justify-content: space-between; align-items: baseline }
.pair > :last-child { flex: none }
.meter { display: block; width: 100%; height: 6px; margin: .375rem 0; border-radius: 3px; background: var(--track) }
rect, .dot { fill: var(--tone) }

.charts { display: grid; grid-template-columns: 1fr 1fr; gap: 1.5rem 2.5rem }
figcaption { display: flex; flex-wrap: wrap; gap: .25rem .75rem; align-items: baseline }
figcaption b { margin-right: auto; font-weight: inherit }
.keys { display: flex; flex-wrap: wrap; gap: 0 .625rem }
.key { color: var(--soft); font-size: .75rem; font-weight: 400; white-space: nowrap }
.key::before { content: ""; display: inline-block; width: .55rem; height: .55rem; margin-right: .3rem; border-radius: 2px; background: var(--tone) }
.plot { display: block; width: calc(100% - 2.5rem); margin: 1.25rem 0 1.5rem 2.5rem; overflow: visible }
.plot line { stroke: var(--line) }
.plot text { fill: var(--soft); font-size: 11px }

table { width: 100%; border-collapse: collapse; font-size: .8125rem }
th, td { padding: .5rem 0 .5rem 1.25rem; border-top: 1px solid var(--line); text-align: right; font-weight: 400; white-space: nowrap }
tr > :first-child { padding-left: 0; text-align: left; white-space: normal }
thead th { padding-top: 0; border: 0; color: var(--soft) }
details table { margin-top: .75rem }
.scroll { overflow-x: auto }
.scroll tr > :first-child { min-width: 6rem }
th .meter { margin-top: .125rem }
#latency tbody tr:last-child > * { font-weight: 600 }
.ranks li + li { margin-top: .625rem }
.ranks .pair { font-size: .8125rem }

.rows > li { display: grid; gap: .25rem; padding: .75rem 0; border-top: 1px solid var(--line); font-size: .875rem; break-inside: avoid }
.rows > li:last-child { padding-bottom: 0 }
.line { display: flex; flex-wrap: wrap; gap: .25rem .625rem; align-items: baseline }
.line > .soft:last-child { margin-left: auto }
.id { font-weight: 700 }
section > .chips { margin-bottom: 1rem }
.tag { padding: .05rem .5rem; border-radius: 1rem; color: var(--tone); font-size: .75rem; font-weight: 600;
  background: color-mix(in srgb, var(--tone) 11%, transparent) }

@media (max-width: 56rem) {
  .verdict, .charts { grid-template-columns: 1fr }
  #latency, #rules, #locks, #proposals { grid-column: 1 / -1 }
}
@media (max-width: 36rem) {
  body { padding: 1.5rem .75rem }
  section { padding: 1rem }
  h1 { font-size: 1.625rem }
  nav ul { grid-template-columns: repeat(3, auto); gap: 1rem .5rem }
  nav a { padding-left: .625rem }
  nav b { font-size: 1.125rem }
  .inputs { grid-template-columns: 1fr }
  .dial { gap: 1rem }
  .line span.soft:last-child { margin-left: 0; width: 100% }
  th, td { padding-left: .75rem }
}
@media print { * { print-color-adjust: exact } body { padding: 0; background: none } }
`;
