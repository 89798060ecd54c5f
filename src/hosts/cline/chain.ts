import fs from "node:fs";
import { attempt } from "../../core/errors.ts";
import { readText } from "../../core/files.ts";
import { asObject, asString, type JsonObject, tryParseJson } from "../../core/json.ts";
import { jsonReply, type Reply } from "../protocol.ts";

/** Runs the hook whose place ours took, and joins the two replies: either can refuse, and both are heard. */
export function withChainedHook(ours: Reply, script: string, input: string): Reply {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const [program, ...args] = commandFor(script, input) ?? [];
  if (program === undefined) return ours;
  const run = spawnSync(program, args, {
    input,
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
    windowsHide: true,
  });
  if (run.error && run.status === null) {
    return { ...ours, stderr: `vibelock: your hook ${script} could not run: ${run.error.message}` };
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
  // The shell also starts a script that has no shebang.
  if (attempt(() => fs.accessSync(script, fs.constants.X_OK) ?? true)) return ["/bin/sh", "-c", '"$0"', script];
  // To the extension a script that is not executable is switched off. The CLI runs it all the same.
  if (asObject(tryParseJson(input)).clineVersion !== "") return undefined;
  const shebang = /^#!(.+)/.exec(readText(script) ?? "")?.[1];
  return [...(shebang?.trim().split(/\s+/) ?? ["bash"]), script];
}

/** Cline lets a hook log before its reply. */
function lastReplyIn(output: string): JsonObject {
  const starts = [...output.matchAll(/^(?:HOOK_CONTROL\t)?(?=\{)/gm)].map((match) => match.index + match[0].length);
  return asObject(starts.map((start) => tryParseJson(output.slice(start))).findLast(Boolean));
}
