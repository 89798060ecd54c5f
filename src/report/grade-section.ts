import { type Grade, INPUT_NAMES, MEANINGS } from "../grade/grade.ts";
import type { Input, InputName } from "../grade/score.ts";
import { dial, meter } from "./charts.ts";
import { type Html, html } from "./html.ts";
import { counted, figure, section } from "./parts.ts";

export function gradeSection({ grade, score, cleanup, days, inputs }: Grade): Html {
  const verdict =
    score === null
      ? html`<p><strong>No data</strong></p><p class="soft">A grade needs at least one hook run.</p>`
      : html`<p><strong>${score.toFixed(1)}</strong> <span class="soft">of 100</span></p>
          <p>Clean up ${cleanup}</p><p class="soft">with <code>vibelock gc</code></p>`;
  return section(
    "grade",
    "Grade",
    `Last ${counted(days, "day")} · A from 90, B from 70, C from 50`,
    html`<div class="verdict">
      <div class="dial">${dial(grade, score)}<div>${verdict}</div></div>
      <ul class="inputs">${INPUT_NAMES.map((name) => input(name, inputs[name]))}</ul>
    </div>`,
  );
}

function input(name: InputName, { score, weight, count, total }: Input): Html {
  return html`<li>
    <div class="pair">
      <h3>${name} <span class="soft">× ${weight}</span></h3>
      ${score === null ? html`<span class="soft">no data</span>` : html`<b>${score.toFixed(1)}</b>`}
    </div>
    ${meter([(score ?? 0) / 100, "pass"])}
    <p class="soft">${score === null ? "Nothing to count yet" : `${figure(count)} of ${figure(total)} ${MEANINGS[name]}`}</p>
  </li>`;
}
