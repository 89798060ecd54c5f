import { asObject, asString } from "../../core/json.ts";
import { readConfig } from "../../hosts/codex/diagnose.ts";
import { userScope } from "../../setup/scope.ts";
import type { Client } from "./client.ts";

export const codex: Client = {
  command: "codex",
  settings: [".codex/hooks.json", ".codex/config.toml", ".codex/rules"],
  launch(scope) {
    const chosen = readConfig(scope).sandbox_mode ?? readConfig(userScope()).sandbox_mode;
    const sandbox = chosen === "read-only" ? chosen : "workspace-write";
    return { args: ["exec", "--json", "--skip-git-repo-check", "--sandbox", sandbox, "-"] };
  },
  read({ type, item, error }) {
    if (type === "turn.completed") return { outcome: "done" };
    if (type === "turn.failed") return { outcome: "failed", text: asString(asObject(error).message) ?? "" };
    const { type: kind, text } = asObject(item);
    return type === "item.completed" && kind === "agent_message" ? { text: asString(text) ?? "" } : {};
  },
};
