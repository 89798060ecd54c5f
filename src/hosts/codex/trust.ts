import { createHash } from "node:crypto";
import path from "node:path";
import { asArray, asObject, type JsonObject } from "../../core/json.ts";
import { realPath } from "../../core/paths.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import type { Scope } from "../../setup/scope.ts";
import { hooksFile } from "./files.ts";

// Codex keeps its trust in the user's config.toml. This only ever reads it: trusting a hook is the user's decision.

export type HookTrust = "trusted" | "untrusted" | "disabled";

/** Codex's view of each of our handlers in `hooks`, by event. */
export function trustOfHooks(scope: Scope, hooks: JsonObject, userConfig: JsonObject): [string, HookTrust][] {
  const states = asObject(asObject(userConfig.hooks).state);
  const files = trustedAs(scope).flatMap((root) => {
    const file = hooksFile({ ...scope, root });
    return [file, realPath(file)];
  });
  return Object.entries(hooks).flatMap(([event, groups]) =>
    asArray(groups).flatMap((group, groupIndex) =>
      asArray(asObject(group).hooks).flatMap((handler, handlerIndex): [string, HookTrust][] => {
        if (!isHookCommand(asObject(handler).command)) return [];
        const name = event.replace(/(?<=.)(?=[A-Z])/g, "_").toLowerCase();
        const state = asObject(
          files.map((file) => states[`${file}:${name}:${groupIndex}:${handlerIndex}`]).find(Boolean),
        );
        if (state.enabled === false) return [[event, "disabled"]];
        return [
          [event, state.trusted_hash === hashOf(name, asObject(group), asObject(handler)) ? "trusted" : "untrusted"],
        ];
      }),
    ),
  );
}

export function isProjectTrusted(scope: Scope, userConfig: JsonObject): boolean {
  const roots = [...trustedAs(scope), scope.project?.repository?.root ?? scope.root];
  const levels = roots.map((root) => asObject(asObject(userConfig.projects)[root]).trust_level);
  return levels.find(Boolean) === "trusted";
}

/** A linked worktree shares the trust of its main one. */
function trustedAs({ root, project }: Scope): string[] {
  const repository = project?.repository;
  if (!repository) return [root];
  return [root, path.join(path.dirname(repository.commonDir), path.relative(repository.root, root))];
}

/** Compact JSON with its keys in order. The format is Codex's own, so a test compares it with the real client. */
function hashOf(event_name: string, { matcher }: JsonObject, handler: JsonObject): string {
  const { async = false, commandWindows, statusMessage, timeout = 600, type } = handler;
  const command = (process.platform === "win32" && commandWindows) || handler.command;
  const identity = { event_name, hooks: [{ async, command, statusMessage, timeout, type }], matcher };
  return `sha256:${createHash("sha256").update(JSON.stringify(identity)).digest("hex")}`;
}
