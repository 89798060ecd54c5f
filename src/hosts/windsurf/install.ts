import path from "node:path";
import { indexTopic, withFrontMatter } from "../../rules/render.ts";
import type { Topic } from "../../rules/source.ts";
import type { Artifact, HookEntries } from "../../setup/artifact.ts";
import { isHookCommand, nodeCommand, shCommand } from "../../setup/hook-command.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { FULL_COVERAGE } from "../coverage.ts";
import {
  anyExists,
  commandFor,
  hookGroup,
  type Installer,
  onDemand,
  type Problem,
  type Site,
  sourceFor,
  TIMEOUT,
} from "../installer.ts";
import { PROBE } from "../probe.ts";
import { jsonFlawIn, PLAIN_JSON_FIX, readHostConfig } from "../strict-json.ts";

// Current installs run the agent Devin, and those before 3.9.19 run Cascade. Each has its own files.

const CASCADE_EVENTS = [
  "pre_user_prompt",
  "pre_run_command",
  "pre_write_code",
  "pre_read_code",
  "pre_mcp_tool_use",
  "post_run_command",
  "post_write_code",
  "post_mcp_tool_use",
];

function filesOf({ project, root }: Scope): Record<`${"devin" | "cascade"}${"Hooks" | "Rules"}`, string> {
  const configHome = (process.platform === "win32" && process.env.APPDATA) || path.join(root, ".config");
  const devin = project ? path.join(root, ".devin") : path.join(configHome, "devin");
  const cascade = path.join(root, project ? ".windsurf" : ".codeium/windsurf");
  return {
    devinHooks: path.join(devin, project ? "hooks.v1.json" : "config.json"),
    devinRules: path.join(devin, project ? "rules" : "AGENTS.md"),
    cascadeHooks: path.join(cascade, "hooks.json"),
    cascadeRules: path.join(cascade, project ? "rules" : "memories/global_rules.md"),
  };
}

/** A global install has no rule folder to load, so its index points here. */
const userRulesFolder = (scope: Scope): string => path.join(path.dirname(filesOf(scope).devinHooks), "vibelock");

export const windsurf: Installer = {
  name: "windsurf",
  title: "Windsurf",
  coverage: { ...FULL_COVERAGE, verified: false, caveat: "Before 3.9.19 it cannot hold a stop." },
  detect: (scope) =>
    anyExists(scope.root, ".windsurfrules") || Object.values(filesOf(scope)).some((file) => anyExists(file, "..")),
  places: (scope) => [...Object.values(filesOf(scope)), userRulesFolder(scope)],
  plan: (site) => [devinHooks(site), cascadeHooks(site.scope)],
  instructions: (site) => (site.scope.project ? projectRules(site) : userRules(site)),
  probes: (scope) => [
    {
      file: filesOf(scope).devinHooks,
      event: "PreToolUse",
      payload: {
        hook_event_name: "PreToolUse",
        session_id: PROBE.conversation,
        tool_name: "exec",
        tool_input: { command: PROBE.command },
      },
    },
    {
      file: filesOf(scope).cascadeHooks,
      event: "pre_run_command",
      payload: {
        agent_action_name: "pre_run_command",
        trajectory_id: PROBE.conversation,
        tool_info: { command_line: PROBE.command },
      },
    },
  ],
  switches(scope) {
    const flaw = (text: string): string | undefined =>
      isHookCommand(text) ? jsonFlawIn(text, { allowsBom: true }).flaw : undefined;
    return [filesOf(scope).devinHooks, filesOf(scope).cascadeHooks].map((file) => ({ file, flaw }));
  },
  diagnose(scope) {
    const { devinHooks, cascadeHooks } = filesOf(scope);
    const problems = [devinHooks, cascadeHooks].flatMap((file): Problem[] => {
      const { flaw } = readHostConfig(file, { allowsBom: true });
      return flaw
        ? [
            {
              severity: "warning",
              message: `${shown(scope, file)}${flaw}, which Windsurf may not read.`,
              fix: PLAIN_JSON_FIX,
            },
          ]
        : [];
    });
    if (scope.project && "hooks" in readHostConfig(devinHooks).value) {
      const message = `${shown(scope, devinHooks)} has a "hooks" wrapper, so Devin ignores the file.`;
      problems.push({ severity: "error", message, fix: "Move its events to the top level." });
    }
    if (scope.project && anyExists(scope.root, ".devin/hooks.json")) {
      const message = "The last builds before 3.9.19 may read .devin/hooks.json in place of .windsurf/hooks.json.";
      problems.push({ severity: "warning", message, fix: "Update Windsurf, or move those hooks to the second file." });
    }
    return problems;
  },
};

function devinHooks(site: Site): HookEntries {
  const handler = { command: commandFor(site, { source: sourceFor(site.scope, "windsurf") }) };
  const writingTools = "exec|write|edit|apply_patch|mcp_.*";
  return {
    kind: "hooks",
    path: filesOf(site.scope).devinHooks,
    under: site.scope.project ? undefined : "hooks",
    entries: {
      SessionStart: hookGroup(handler, TIMEOUT.before),
      UserPromptSubmit: hookGroup(handler, TIMEOUT.before),
      PreToolUse: hookGroup(handler, TIMEOUT.before, `^(${writingTools}|read)$`),
      PostToolUse: hookGroup(handler, TIMEOUT.after, `^(${writingTools})$`),
      Stop: hookGroup(handler, TIMEOUT.after),
    },
  };
}

function cascadeHooks(scope: Scope): HookEntries {
  const command = { source: sourceFor(scope, "windsurf-cascade") };
  const entry = { command: shCommand(command), powershell: nodeCommand(command), show_output: true };
  const entries = Object.fromEntries(CASCADE_EVENTS.map((event) => [event, entry]));
  return { kind: "hooks", path: filesOf(scope).cascadeHooks, under: "hooks", entries };
}

function projectRules(site: Site): Artifact[] {
  const { scope, pristine, rules } = site;
  const { devinRules, cascadeRules } = filesOf(scope);
  // Devin falls back on the older folder, so starting the newer one could hide the user's rules.
  const reliesOnFallback = pristine.hasFilesIn(cascadeRules) && !pristine.hasFilesIn(devinRules);
  return (reliesOnFallback ? [cascadeRules] : [devinRules, cascadeRules]).flatMap((folder) =>
    [indexTopic(rules.index(`${shown(scope, folder)}/vibelock-*.md`)), ...site.rules.topics].map(
      (topic): Artifact => ({
        kind: "own",
        path: path.join(folder, `vibelock-${topic.name}.md`),
        text: withTrigger(topic),
      }),
    ),
  );
}

function userRules({ scope, rules }: Site): Artifact[] {
  const { devinRules, cascadeRules } = filesOf(scope);
  const folder = userRulesFolder(scope);
  const text = rules.index(`${shown(scope, folder)}/`);
  return [
    ...[devinRules, cascadeRules].map((file): Artifact => ({ kind: "block", path: file, text })),
    ...onDemand(folder, rules.topics),
  ];
}

function withTrigger({ name, description, paths, body }: Topic): string {
  const unscoped = name === "index" ? "always_on" : "model_decision";
  const trigger = paths.length > 0 ? ["trigger: glob", `globs: ${paths.join(",")}`] : [`trigger: ${unscoped}`];
  return withFrontMatter([...trigger, `description: ${description}`], body);
}
