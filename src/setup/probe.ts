import { spawnSync } from "node:child_process";
import { readText } from "../core/files.ts";
import { readingInput } from "../core/input.ts";
import { asString } from "../core/json.ts";
import { oneLine, withLineEnds } from "../core/text.ts";
import type { Probe, Problem } from "../hosts/installer.ts";
import { PROBE } from "../hosts/probe.ts";
import { quoteWords } from "../shell/quote.ts";
import type { Artifact } from "./artifact.ts";
import { installedHandler } from "./formats/hook-entries.ts";
import { withStamp } from "./formats/stamp.ts";
import { type Scope, shown } from "./scope.ts";

const TIMEOUT_MS = 20_000;
const RUN_SETUP = "Run vibelock setup.";

/** Runs an installed hook as its host would, on a call that it must refuse. */
export function runProbe(scope: Scope, probe: Probe, planned: Artifact[]): Problem[] {
  const fail = (what: string, fix: string): Problem[] => [
    { severity: "error", message: `${shown(scope, probe.file)} ${what}`, fix },
  ];
  const text = readText(probe.file);
  if (text === undefined) return fail("is missing.", RUN_SETUP);
  const command = verifiedCommand(
    probe,
    text,
    planned.findLast(({ path }) => path === probe.file),
  );
  if (!command) return fail("does not hold the hook that setup writes.", RUN_SETUP);

  const input = JSON.stringify(probe.payload);
  const isWindowsShell = !probe.loader && process.platform === "win32";
  const [program, ...args] = probe.loader
    ? [command, "--input-type=module", "-e", probe.loader, probe.file]
    : [...(isWindowsShell ? [] : ["/bin/sh", "-c"]), command];
  const run = spawnSync(...readingInput(program ?? command, args, input), {
    shell: isWindowsShell,
    cwd: scope.root,
    input,
    encoding: "utf8",
    timeout: TIMEOUT_MS,
  });
  const output = `${run.stderr}${run.stdout}`;
  const isRefusal = run.status === 2 || /"deny"|"block"|"cancel":true/.test(run.stdout);
  if (isRefusal && output.includes(PROBE.rule)) return [];
  return fail(
    `let "${PROBE.command}" through: ${oneLine(run.stderr || run.stdout || run.error?.message || "it said nothing.")}`,
    RUN_SETUP,
  );
}

/** Only what setup itself would write is ever run, since a cloned repository's config can hold any command. */
function verifiedCommand(
  { file, event, loader }: Probe,
  text: string,
  planned: Artifact | undefined,
): string | undefined {
  if (planned?.kind === "hooks" && event !== undefined) {
    const { command, bash, commandWindows, powershell } = installedHandler(text, planned, event) ?? {};
    return asString(...(process.platform === "win32" ? [commandWindows, powershell] : []), command, bash);
  }
  if (planned?.kind === "own" && loader)
    return withLineEnds(text, "\n") === withStamp(file, planned.text) ? process.execPath : undefined;
  if (planned?.kind !== "own" || text !== withStamp(file, planned.text)) return undefined;
  return process.platform === "win32"
    ? `powershell -NoProfile -ExecutionPolicy Bypass -File "${file}"`
    : quoteWords([file]);
}
