import type { Report } from "./collect.ts";
import { type Html, html } from "./html.ts";
import { counted, empty, figure, moment, place, prose, rows, section, tag } from "./parts.ts";

export function refusalsSection({ refusals, rules: top, days }: Report): Html {
  const row = (refusal: Report["refusals"]["shown"][number]): Html => {
    const { time, host, hook, decision, rules, path, objections, resent } = refusal;
    const file = objections[0]?.file ?? path;
    // Older lines of the log have no reasons.
    const title = objections.length === 0 && top.find(({ rule }) => rule === rules[0])?.title;
    return html`<div class="line">
        ${tag(decision === "ask" ? "asked" : "denied", decision)}
        <code class="id">${rules.join(", ")}</code>
        ${file && place(file, objections[0]?.line)}
        ${resent && tag("sent again", "plain")}
        <span class="soft">${host} · ${hook} · ${moment(time)}</span>
      </div>
      ${objections.map(({ reason }) => html`<p>${prose(reason)}</p>`)}
      ${title && html`<p class="soft">${prose(title)}</p>`}`;
  };
  const body =
    refusals.total === 0
      ? empty(
          `Nothing was refused in the last ${counted(days, "day")}`,
          "Calls that are denied or put to you will show here.",
        )
      : rows(refusals, "vibelock log", row);
  return section("refusals", "Recent refusals", refusals.total > 0 && "Newest first", body);
}

export function locksSection({ locks }: Report): Html {
  const row = ({ id, file, line, reason, hits, unlocked }: Report["locks"]["shown"][number]): Html =>
    html`<div class="line">
        ${place(file, line)}
        ${unlocked && tag("unlocked", "warn")}
        ${hits !== null && tag(counted(hits, "hit"), "plain")}
        <code class="soft">${id}</code>
      </div>
      ${reason ? html`<p>${reason}</p>` : html`<p class="soft">No reason given</p>`}`;
  const body =
    locks.total === 0
      ? empty("No code is locked", html`Make a statement human-owned with <code>vibelock lock</code>`)
      : rows(locks, "vibelock locks list", row);
  return section("locks", "Locks", locks.total > 0 && "Code that only a person may change", body);
}

export function proposalsSection({ proposals }: Report): Html {
  const row = ({ id, time, origin, state, files, reasons }: Report["proposals"]["shown"][number]): Html =>
    html`<div class="line">
        ${files.shown.map((file) => place(file))}
        ${files.total > files.shown.length && `and ${figure(files.total - files.shown.length)} more`}
        ${state !== "current" && tag(state, "warn")}
      </div>
      ${reasons.map((reason) => html`<p>${prose(reason)}</p>`)}
      <p class="soft">${id} · ${origin} ${moment(time)}</p>`;
  const command = "vibelock locks review";
  if (proposals.total === 0) {
    const nothing = empty("Nothing waits for review", "A refused change to locked code is kept for you.");
    return section("proposals", "Pending proposals", "", nothing);
  }
  return section("proposals", "Pending proposals", html`<code>${command}</code>`, rows(proposals, command, row));
}

export function findingsSection({ findings }: Report): Html {
  const { total, errors, warnings, files, skipped, baselined, rules } = findings;
  const row = ({ severity, rule, file, line, message, fix }: Report["findings"]["shown"][number]): Html =>
    html`<div class="line">${tag(severity)} <code class="id">${rule}</code> ${place(file, line)}</div>
      <p>${prose(message)}</p><p class="soft">Fix: ${prose(fix)}</p>`;
  const checked = `${counted(files, "file")} checked${skipped > 0 ? `, ${figure(skipped)} skipped` : ""}`;
  const chips = rules.map(({ rule, count }) => tag(`${rule} × ${figure(count)}`, "plain"));
  const byRule = total > rules.length && html`<p class="line chips">${chips}</p>`;
  const accepted =
    baselined > 0 && html`<p class="soft">The baseline accepts ${counted(baselined, "other finding")}.</p>`;
  return section(
    "findings",
    "Current findings",
    total > 0 && `${counted(errors, "error")} · ${counted(warnings, "warning")} · ${checked}`,
    [
      byRule,
      total === 0 ? empty("No errors or warnings", `${checked}.`) : rows(findings, "vibelock check", row),
      accepted,
    ],
  );
}
