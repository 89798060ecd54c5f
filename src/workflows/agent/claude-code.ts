import { asArray, asObject, asString } from "../../core/json.ts";
import { settingsFiles } from "../../hosts/claude-code/files.ts";
import { readHostConfig } from "../../hosts/strict-json.ts";
import { userScope } from "../../setup/scope.ts";
import type { Client } from "./client.ts";

/** What `--bare` and `--safe-mode` set. Either turns hooks off, and settings can set them too. */
const HOOKS_ON = { CLAUDE_CODE_SIMPLE: "0", CLAUDE_CODE_SAFE_MODE: "0" };

export const claudeCode: Client = {
  command: "claude",
  settings: [".claude/settings.json", ".claude/settings.local.json", ".claude/.gitignore"],
  launch(scope) {
    const modes = [userScope(), scope]
      .flatMap(settingsFiles)
      .map((file) => asObject(readHostConfig(file).value.permissions).defaultMode);
    // With nobody to ask, all that the mode and the user's rules do not allow is refused.
    const chosen = asString(modes.findLast(Boolean));
    const mode = chosen === "plan" || chosen === "dontAsk" ? chosen : "acceptEdits";
    const output = ["--output-format", "stream-json", "--verbose"];
    return {
      args: ["-p", ...output, "--permission-mode", mode, "--settings", JSON.stringify({ env: HOOKS_ON })],
      env: HOOKS_ON,
    };
  },
  read({ type, subtype, is_error, result, errors, total_cost_usd }) {
    if (type !== "result") return {};
    return {
      outcome: is_error === true || String(subtype).startsWith("error") ? "failed" : "done",
      text: asString(result, ...asArray(errors), subtype) ?? "",
      ...(typeof total_cost_usd === "number" && { costUsd: total_cost_usd }),
    };
  },
};
