import { createHash } from "node:crypto";
import manifest from "../../package.json" with { type: "json" };
import { latencySection, milliseconds, rulesSection, trendsSection } from "./activity-sections.ts";
import type { Report } from "./collect.ts";
import { gradeSection } from "./grade-section.ts";
import { type Html, html } from "./html.ts";
import { findingsSection, locksSection, proposalsSection, refusalsSection } from "./list-sections.ts";
import { counted, figure, moment } from "./parts.ts";
import { STYLES } from "./styles.ts";

/** By which an earlier report is known, whatever its name. */
export const SIGNATURE = html`<meta name="generator" content="vibelock report">`;

const PADLOCK = html`<svg width="16" height="18" aria-hidden="true" fill="currentColor">
  <path d="M4.5 8V5a3.5 3.5 0 0 1 7 0v3" fill="none" stroke="currentColor" stroke-width="2"/>
  <path d="M3 7h10a2 2 0 0 1 2 2v6a2 2 0 0 1-2 2H3a2 2 0 0 1-2-2V9a2 2 0 0 1 2-2z"/>
</svg>`;

/** The whole page. Its policy allows one style sheet and nothing else: no script, image, font or request. */
export function renderPage(report: Report): string {
  const { project, days, time, setup, unreadable_lines: unreadable } = report;
  const styleHash = createHash("sha256").update(STYLES.source).digest("base64");
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      ${SIGNATURE}
      <title>${project} · vibelock report</title>
      <style>${STYLES}</style>
    </head>
    <body>
      <header>
        <p class="brand">${PADLOCK} vibelock <span>report</span></p>
        <h1>${project}</h1>
        <p class="soft">Last ${counted(days, "day")}, to ${moment(time, { year: "numeric", timeZoneName: "short" })}</p>
        ${setup?.ok === false && html`<p class="notice"><b>Hooks</b> · ${setup.detail}</p>`}
        ${overview(report)}
      </header>
      <main>
        ${gradeSection(report.grade)}
        ${[trendsSection, latencySection, rulesSection, refusalsSection, locksSection, proposalsSection, findingsSection].map((part) => part(report))}
      </main>
      <footer>
        Made by vibelock ${manifest.version} from one machine’s log. Secrets are redacted.
        ${unreadable > 0 && `${counted(unreadable, "line")} of the log could not be read.`}
      </footer>
    </body>
    </html>
  `.source;
}

function overview({ runs, refusals, proposals, findings }: Report): Html {
  const { p95 } = runs.duration_ms;
  const links = [
    ["trends", "Hook runs", figure(runs.total)],
    ["latency", "Latency, p95", `${milliseconds(p95)}${p95 === null ? "" : " ms"}`],
    ["refusals", "Refusals", figure(refusals.total)],
    ["proposals", "To review", figure(proposals.total)],
    ["findings", "Findings", figure(findings.total)],
  ];
  const items = links.map(([id, label, value]) => html`<li><a href="#${id}">${label} <b>${value}</b></a></li>`);
  return html`<nav aria-label="Overview"><ul>${items}</ul></nav>`;
}
