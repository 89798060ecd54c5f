import path from "node:path";
import { indexTopic, withFrontMatter } from "../../rules/render.ts";
import type { Topic } from "../../rules/source.ts";
import type { Artifact } from "../../setup/artifact.ts";
import { isHookCommand } from "../../setup/hook-command.ts";
import type { Scope } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import { anyExists, commandFor, type Installer, type Site, sourceFor, TIMEOUT } from "../installer.ts";
import { PROBE } from "../probe.ts";
import { diagnoseHooks, flawIn } from "./diagnose.ts";

const hooksFile = (scope: Scope): string => path.join(scope.root, ".cursor", "hooks.json");
const rulesFolder = (scope: Scope): string => path.join(scope.root, ".cursor", "rules");

export const cursor: Installer = {
  name: "cursor",
  title: "Cursor",
  coverage: { ...FULL_COVERAGE, verified: false },
  detect: (scope) => anyExists(scope.root, ".cursor", ".cursorrules"),
  places: (scope) => [hooksFile(scope), rulesFolder(scope)],
  plan(site) {
    const command = commandFor(site, { source: sourceFor(site.scope, "cursor"), noticeKey: "user_message" });
    const before = { command, timeout: TIMEOUT.before };
    const after = { command, timeout: TIMEOUT.after };
    const afterWriting = { ...after, matcher: "^(Shell|Write|StrReplace|Delete|MCP:.*)$" };
    const entries = {
      sessionStart: before,
      beforeSubmitPrompt: before,
      // Commands are judged here and not in preToolUse, as only this event can ask the user.
      beforeShellExecution: before,
      preToolUse: { ...before, matcher: "^(Write|StrReplace|Delete|Read|MCP:.*)$" },
      postToolUse: afterWriting,
      postToolUseFailure: afterWriting,
      stop: after,
    };
    return [{ kind: "hooks", path: hooksFile(site.scope), under: "hooks", required: { version: 1 }, entries }];
  },
  instructions: ruleFiles,
  probes: (scope) => [
    {
      file: hooksFile(scope),
      event: "beforeShellExecution",
      payload: {
        hook_event_name: "beforeShellExecution",
        cursor_version: "",
        conversation_id: PROBE.conversation,
        workspace_roots: [scope.root],
        command: PROBE.command,
      },
    },
  ],
  switches: (scope) => [{ file: hooksFile(scope), flaw: (text) => (isHookCommand(text) ? flawIn(text) : undefined) }],
  diagnose: (scope) => diagnoseHooks(scope, hooksFile(scope)),
};

/** A user's own rules live in Cursor's settings, where no file reaches. */
function ruleFiles(site: Site): Artifact[] {
  const { scope, rules } = site;
  if (!scope.project) return [];
  return [indexTopic(rules.index(".cursor/rules/vibelock-*.mdc")), ...site.rules.topics].map((topic) => ({
    kind: "own",
    path: path.join(rulesFolder(scope), `vibelock-${topic.name}.mdc`),
    text: asMdc(topic),
  }));
}

function asMdc({ name, description, paths, body }: Topic): string {
  const globs = paths.length === 0 ? [] : [`globs: ${paths.join(",")}`];
  return withFrontMatter([`description: ${description}`, ...globs, `alwaysApply: ${name === "index"}`], body);
}
