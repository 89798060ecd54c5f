import type { Config } from "../config/config.ts";
import type { Profile } from "../config/installation.ts";
import type { Project } from "../config/project.ts";
import type { Objection } from "../core/finding.ts";
import type { Preview } from "../edits/preview.ts";
import type { HookEvent } from "../hosts/protocol.ts";

export interface HookContext {
  event: HookEvent;
  /** Where relative paths start. */
  cwd: string;
  project: Project;
  config: Config;
  profile: Profile;
  /** Whether secrets are looked for. */
  dlp: boolean;
  /** What the call would do to files. Computed once, when first asked for. */
  preview(): Preview;
  /** What earlier handlers have objected to. */
  raised: readonly Objection[];
  /** Gives the model some text that is no objection. */
  brief(text: string): void;
  /** Whether an earlier handler has already stopped the call. */
  isRefused(): boolean;
  /** Says one line to the user. */
  notify(notice: string): void;
  /** Has the log say that the agent went past a rule. */
  notePassed(how: "suppressed" | "resent", rule: string): void;
}

export type Handler = (context: HookContext) => Objection[] | Promise<Objection[]>;

export type HookName =
  | `${"pre" | "post"}-${"bash" | "write" | "edit" | "read" | "tool"}`
  | "prompt"
  | "start"
  | "stop"
  | "settings"
  | "other";

/** The name under which an event is handled and logged. */
export function hookNameOf({ action, outcome }: HookEvent): HookName {
  const phase = outcome ? "post" : "pre";
  switch (action.kind) {
    case "shell":
      return `${phase}-bash`;
    case "change":
      return `${phase}-${action.edits.every(({ format }) => format === "write") ? "write" : "edit"}`;
    case "read":
    case "tool":
      return `${phase}-${action.kind}`;
    default:
      return action.kind;
  }
}
