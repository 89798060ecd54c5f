import { asObject, asString } from "../../core/json.ts";
import { readConfig } from "../../hosts/codex/diagnose.ts";
import { userScope } from "../../setup/scope.ts";
import type { Client } from "./client.ts";

const FULL_ACCESS = "danger-full-access";

export const codex: Client = {
  command: "codex",
  settings: [".codex/hooks.json", ".codex/config.toml", ".codex/rules"],
  launch(scope, temporary) {
    const configs = [readConfig(scope), readConfig(userScope())];
    const setting = (key: string): string | undefined => asString(...configs.map((config) => config[key]));
    const mode = setting("sandbox_mode") === "read-only" ? "read-only" : "workspace-write";
    // The flag would replace the user's permission profile, and with it the paths that the profile denies.
    const profile = setting("default_permissions");
    const isKept = profile !== undefined && !profile.startsWith(":danger") && setting("sandbox_mode") !== FULL_ACCESS;
    // All of /tmp would be writable otherwise. Tools get a temporary folder of their own instead.
    const sandbox = isKept ? [] : ["--sandbox", mode, "-c", "sandbox_workspace_write.exclude_slash_tmp=true"];
    return { args: ["exec", "--json", "--skip-git-repo-check", ...sandbox, "-"], env: { TMPDIR: temporary } };
  },
  read({ type, item, error }) {
    if (type === "turn.completed") return { outcome: "done" };
    if (type === "turn.failed") return { outcome: "failed", text: asString(asObject(error).message) ?? "" };
    const { type: kind, text } = asObject(item);
    return type === "item.completed" && kind === "agent_message" ? { text: asString(text) ?? "" } : {};
  },
};
