import path from "node:path";
import { readText } from "../../core/files.ts";
import type { Finding } from "../../core/finding.ts";
import { asObject, asString, tryParseJson } from "../../core/json.ts";
import { oneLine, plural } from "../../core/text.ts";
import { firstFailure } from "./commands.ts";
import { copyIgnored } from "./dependencies.ts";
import { dimensionAfter } from "./dimensions.ts";
import { appendOnce, countsText } from "./notes.ts";
import type { Work } from "./round.ts";
import { type Finish, type State, saveState } from "./state.ts";
import { countsOf, scanAll } from "./triage.ts";
import { describe, gateFindings } from "./verify.ts";
import { discardUncommitted, gitText } from "./workspace.ts";

/** Judges the branch as a whole, records the lessons, and ends the cycle. */
export async function finishCycle({ runner, state, say }: Work, commands: string[], timeoutMs: number): Promise<void> {
  say("Finishing with the full tests and check.");
  copyIgnored(runner);
  const gate = await gateFindings(runner.folder, state.base);
  const findings = countsOf(await scanAll(runner.folder));
  const failure = await checkBranch({ runner, state }, commands, Date.now() + timeoutMs, `finish-${state.cycle}.log`);
  const problems = [
    ...(failure ? [failure] : []),
    ...gate.filter(({ severity }) => severity === "error").map(describe),
  ];
  const commits = Number(gitText(runner.workspace, "rev-list", "--count", `${state.base}..HEAD`));
  const bump = commits > 0 ? bumpFor(runner.folder, gate) : undefined;
  const finish = { ok: problems.length === 0, problems, findings, commits, bump };
  const heading = `## Cycle ${state.cycle}: ${state.dimension}${state.isReopened ? `, after round ${state.rounds}` : ""}`;
  appendOnce(runner.lessons, "# Lessons", "# Lessons\n");
  appendOnce(runner.lessons, heading, `\n${heading}\n\n${lessons(state, finish)}`);
  saveState(runner, Object.assign(state, { finish }));
}

/** Runs the commands outside a round, and takes away what they wrote. */
export async function checkBranch(
  { runner, state }: Pick<Work, "runner" | "state">,
  commands: string[],
  deadline: number,
  logName: string,
): Promise<string | undefined> {
  saveState(runner, Object.assign(state, { isChecking: true }));
  const failure = await firstFailure(runner, commands, deadline, logName);
  discardUncommitted(runner);
  saveState(runner, Object.assign(state, { isChecking: undefined }));
  return failure;
}

function bumpFor(folder: string, gate: Finding[]): Finish["bump"] {
  const from = versionIn(folder);
  const [major, minor = 0, patch = 0] =
    /^(\d+)\.(\d+)\.(\d+)$/
      .exec(from ?? "")
      ?.slice(1)
      .map(Number) ?? [];
  const breaks = gate.some(({ rule, severity }) => rule === "U-01" && severity !== "note");
  // Below 1.0, a minor version is the one that may break.
  const level = breaks ? (major === 0 ? "minor" : "major") : "patch";
  if (major === undefined) return { level, from };
  const next = { major: [major + 1, 0, 0], minor: [major, minor + 1, 0], patch: [major, minor, patch + 1] };
  return { level, from, to: next[level].join(".") };
}

function versionIn(folder: string): string | undefined {
  const text = (name: string): string => readText(path.join(folder, name)) ?? "";
  const inToml =
    /^\[(?:package|workspace\.package|project|tool\.poetry)\][ \t\r]*\n(?:(?!\[).*\r?\n){0,200}?version\s*=\s*["'](.+?)["']/m;
  return asString(
    ...["Cargo.toml", "pyproject.toml"].map((name) => inToml.exec(text(name))?.[1]),
    asObject(tryParseJson(text("package.json"))).version,
  );
}

function lessons({ branch, baseline, history, dimension }: State, { commits, findings, problems }: Finish): string {
  const lastTries = new Map(history.map((round) => [round.title, round]));
  const facts = [
    `${plural(commits, "commit")} on \`${branch}\`. Before: ${countsText(baseline)}. After: ${countsText(findings)}.`,
    ...[...lastTries.values()].flatMap(({ outcome, title, reason }) =>
      outcome === "deferred" ? `Did not work: ${title} Why: ${reason}` : [],
    ),
    ...problems.map((problem) => `Wrong at the finish: ${problem}`),
    `The next dimension is ${dimensionAfter(dimension)}.`,
  ];
  return facts.map((fact) => `- ${oneLine(fact, 800)}\n`).join("");
}
