import path from "node:path";
import type { Installation } from "../config/installation.ts";
import { statOf } from "../core/files.ts";
import type { JsonObject } from "../core/json.ts";
import type { Rules, Topic } from "../rules/source.ts";
import type { Artifact } from "../setup/artifact.ts";
import type { Draft } from "../setup/draft.ts";
import { type HookCommand, nodeCommand, shCommand } from "../setup/hook-command.ts";
import type { Scope } from "../setup/scope.ts";
import type { Coverage } from "./coverage.ts";
import { PROBE } from "./probe.ts";

/** Where a host is being installed. */
export interface Site {
  scope: Scope;
  installation: Installation;
  /** The user's files as they would be without vibelock. */
  pristine: Draft;
  rules: Rules;
}

/** An `error` means that the host is not guarded. */
export interface Problem {
  severity: "error" | "warning";
  message: string;
  fix: string;
}

/** A call for `doctor` to make as the host would. */
export interface Probe {
  /** The config or script that holds the command. */
  file: string;
  /** The event whose command to run. Without one, the file itself is run. */
  event?: string;
  /** For a plugin: a Node module that loads the file named by its argument, and exits with 2 on a refusal. */
  loader?: string;
  payload: JsonObject;
}

/** A settings file by which the host can be made to skip our hooks. */
export interface Switch {
  file: string;
  /** What in `text` has that effect, as words that follow "the file". `earlier` is the text before a change. */
  flaw(text: string, earlier: string): string | undefined;
  /** The host stops running an entry that has moved. */
  trustsByPosition?: boolean;
}

export interface Installer {
  /** As given to `--agent`. */
  name: string;
  title: string;
  /** Its row in docs/hosts.md, which `npm run docs` writes. */
  coverage: Coverage;
  detect(scope: Scope): boolean;
  /** The files, and folders of files, that `plan` and `instructions` may ever put anything in. */
  places(scope: Scope): string[];
  /** The hooks. */
  plan(site: Site): Artifact[];
  /** The index that the host always loads, and the rule files that it points to. */
  instructions(site: Site): Artifact[];
  /** Only for a host that has no tool hooks: what is and is not enforced there, for setup and `doctor` to say. */
  withoutHooks?(site: Site): string[];
  switches(scope: Scope): Switch[];
  probes(scope: Scope): Probe[];
  /** What would make the host skip our hooks or rules without a word. A global install may be `usedIn` a project. */
  diagnose(scope: Scope, usedIn: Scope): Problem[];
}

export function anyExists(folder: string, ...names: string[]): boolean {
  return names.some((name) => statOf(path.join(folder, name)));
}

/** Plain files in a folder that the host does not load. The index points the model to them. */
export function onDemand(folder: string, topics: Topic[]): Artifact[] {
  return topics.map(({ name, body }) => ({ kind: "own", path: path.join(folder, `${name}.md`), text: body }));
}

export function commandFor({ installation }: Site, command: HookCommand): string {
  return installation.launch === "node" ? nodeCommand(command) : shCommand(command);
}

/** A global install has a source of its own, so that the hook can tell a second delivery from a second call. */
export function sourceFor(scope: Scope, protocol: string): string {
  return scope.project ? protocol : `${protocol}:user`;
}

/** Seconds. Checks after a call may run the project's own tools, and are given longer. */
export const TIMEOUT = { before: 30, after: 120 };

/** An entry in the shape that Claude Code, Codex and Devin share. */
export function hookGroup(handler: JsonObject, timeout: number, matcher?: string): JsonObject {
  return { ...(matcher && { matcher }), hooks: [{ type: "command", ...handler, timeout }] };
}

/** A probe in the shape that Claude Code and Codex share. */
export function bashProbe({ root }: Scope, file: string): Probe {
  const call = { tool_name: "Bash", tool_input: { command: PROBE.command } };
  const payload = { hook_event_name: "PreToolUse", session_id: PROBE.conversation, cwd: root, ...call };
  return { file, event: "PreToolUse", payload };
}
