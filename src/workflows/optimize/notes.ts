import { readBytes, writeAtomically } from "../../core/files.ts";
import type { Finding } from "../../core/finding.ts";
import { decodeText, encodeText, lineEndOf, plural, withLineEnds } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { LOOK_FOR } from "./dimensions.ts";
import type { Runner } from "./runner.ts";
import type { Counts, State } from "./state.ts";
import type { TaskName } from "./tasks.ts";

const MOST_NOTES = 6000;

const notesIn = (file: string) => decodeText(readBytes(file) ?? Buffer.alloc(0));

/** Adds to a file that people also edit. It does nothing if `mark` is there, so a killed run may repeat it. */
export function appendOnce(file: string, mark: string, addition: string): void {
  const old = notesIn(file);
  if (!old || old.text.includes(mark)) return;
  const gap = /[^\n]$/.test(old.text) ? "\n" : "";
  writeAtomically(file, encodeText({ ...old, text: old.text + withLineEnds(gap + addition, lineEndOf(old.text)) }));
}

export const countsText = ({ errors, warnings, notes }: Counts): string =>
  `${plural(errors, "error")}, ${plural(warnings, "warning")} and ${plural(notes, "note")}`;

export function startNotes(
  runner: Runner,
  { cycle, dimension, branch, base, baseline }: State,
  commands: string[],
): void {
  appendOnce(runner.done, "# Done", "# Done\n\n");
  appendOnce(
    runner.context,
    "# Context",
    "# Context\n\nThe agent gets this with every task. Add what it should know.\n",
  );
  const heading = `## Cycle ${cycle}: ${dimension}`;
  const facts = [
    `Branch \`${branch}\`, from ${base.slice(0, 7)}.`,
    `Baseline: ${countsText(baseline)}.`,
    `This dimension is about ${LOOK_FOR[dimension]}.`,
    `Verified with ${commands.map((command) => `\`${redactSecrets(command)}\``).join(", ")} and vibelock's gate.`,
  ];
  appendOnce(runner.context, heading, `\n${heading}\n\n${facts.map((fact) => `- ${fact}\n`).join("")}`);
}

/** The start, where people write, and the end, which is the latest. */
function excerpt(file: string): string {
  const text = notesIn(file)?.text.trim() ?? "";
  return text.length <= MOST_NOTES ? text : `${text.slice(0, MOST_NOTES / 2)}\n…\n${text.slice(-MOST_NOTES / 2)}`;
}

export function promptFor(runner: Runner, { title, details }: TaskName, findings: Finding[]): string {
  const parts = [
    "Do this one task in the current folder, with the smallest change that does it. Nobody is here to answer questions.",
    `Task: ${title}\n${details}`.trim(),
    findings.map(({ file, line, message, fix }) => `- ${file}:${line}: ${message} ${fix}`).join("\n"),
    [
      "Do not commit or switch branches. When you end, the project's commands and vibelock's gate run, and the change is",
      "committed if they pass. It is rolled back if it suppresses a finding, weakens a test, or changes config that the",
      "task does not name. If the task cannot be done properly, change nothing and say why.",
    ].join(" "),
    excerpt(runner.context),
    excerpt(runner.lessons),
  ];
  return redactSecrets(parts.filter(Boolean).join("\n\n"));
}
