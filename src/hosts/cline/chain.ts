import fs from "node:fs";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { readingInput } from "../../core/input.ts";
import { asObject, asString, type JsonObject, tryParseJson } from "../../core/json.ts";
import { CHAINED_SUFFIX } from "../../setup/artifact.ts";
import { quoteWords } from "../../shell/quote.ts";
import { jsonReply, type Reply } from "../protocol.ts";

/** Runs the hook whose place ours took, and joins the two replies: either can refuse, and both are heard. */
export function withChainedHook(ours: Reply, script: string, input: string): Reply {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const [program, ...args] = commandFor(script, input) ?? [];
  if (program === undefined) return ours;
  const run = spawnSync(...readingInput(program, args, input), {
    input,
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
  if (run.status !== 0 && !run.stdout?.trim()) {
    // A script that leaves its input unread has an exit code and a pipe error too.
    const cause = run.status === null ? (run.error?.message ?? run.signal) : `exit code ${run.status}`;
    const notice = `vibelock: your own hook ${script} failed (${cause}).`;
    return {
      stdout: ours.stdout ?? jsonReply({ cancel: false, contextModification: `Tell the user: ${notice}` }),
      stderr: notice,
    };
  }
  if (ours.stdout === undefined) return { ...ours, stdout: run.stdout.trimEnd(), exitCode: run.status ?? 0 };

  const [theirs, mine] = [lastReplyIn(run.stdout), lastReplyIn(ours.stdout)];
  const joined = (key: string): string | undefined =>
    [asString(mine[key]), asString(theirs[key])].filter(Boolean).join("\n") || undefined;
  const stdout = jsonReply({
    ...theirs,
    ...mine,
    cancel: theirs.cancel === true || mine.cancel === true,
    errorMessage: joined("errorMessage"),
    contextModification: joined("contextModification"),
  });
  return { ...ours, stdout };
}

function commandFor(script: string, input: string): string[] | undefined {
  if (process.platform === "win32") {
    const run = `& ([scriptblock]::Create([IO.File]::ReadAllText('${script.replaceAll("'", "''")}')))`;
    return ["powershell", "-NoProfile", "-NonInteractive", "-Command", run];
  }
  // To the extension a script that is not executable is switched off. The CLI runs it all the same.
  const isExecutable = attempt(() => fs.accessSync(script, fs.constants.X_OK) ?? true);
  if (!isExecutable && asObject(tryParseJson(input)).clineVersion !== "") return undefined;
  const text = readText(script);
  if (text === undefined) return [script];
  const [start = ""] = text.split("\n", 1);
  const interpreter = start.startsWith("#!") ? start.slice(2).trim().split(/\s+/) : ["/bin/sh"];
  // One shell script may serve several events and tell them apart by `$0`, so it keeps its old name there.
  const isShell = interpreter.some((word) => /(?:^|\/)(?:ba|da)?sh$/.test(word));
  const formerName = script.slice(0, -CHAINED_SUFFIX.length);
  // That would mislead one that compares `$0` with its own file, to learn whether it was sourced.
  const usesOwnFile = text.includes("BASH_SOURCE");
  return [...interpreter, ...(isShell && !usesOwnFile ? ["-c", `. ${quoteWords([script])}`, formerName] : [script])];
}

/** Cline lets a hook log before its reply. */
function lastReplyIn(output: string): JsonObject {
  const starts = [...output.matchAll(/^(?:HOOK_CONTROL\t)?(?=\{)/gm)].map((match) => match.index + match[0].length);
  return asObject(starts.map((start) => tryParseJson(output.slice(start))).findLast(Boolean));
}
