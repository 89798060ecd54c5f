import type { JsonObject } from "../core/json.ts";

/** A file that is wholly vibelock's. A file of the user's under that name is never replaced. */
export interface OwnFile {
  kind: "own";
  path: string;
  text: string;
  executable?: boolean;
  /** A command or a subagent. It enforces nothing, so hooks spend no time watching it. */
  isPrompt?: boolean;
}

/** Marked lines inside a file of the user's. */
export interface Block {
  kind: "block";
  path: string;
  text: string;
  /** How much of the file the host reads. A block that would end beyond it goes to the top instead. */
  withinBytes?: number;
}

/** Our entries inside a host's JSON config, one for each event. */
export interface HookEntries {
  kind: "hooks";
  path: string;
  /** The top-level key that holds the events, unless they stand at the top themselves. */
  under?: "hooks";
  entries: Record<string, JsonObject>;
  /** Top-level keys that the host insists on, added where they are missing. */
  required?: JsonObject;
}

/** Our values inside a YAML config of the user's. A file takes one of these. */
export interface YamlSettings {
  kind: "yaml";
  path: string;
  /** An item for the end of each of these top-level lists. */
  lists: Record<string, string>;
  /** Set unless the user has chosen. */
  defaults: Record<string, true>;
}

/** Our MCP server inside a host's JSON or TOML config. */
export interface ServerEntry {
  kind: "server";
  path: string;
  /** The top-level key that holds the servers by name. */
  under: string;
  entry: JsonObject;
}

/** A file of the user's that has to make room, and is moved back by `--clean`. */
export interface Move {
  kind: "move";
  path: string;
  to: string;
}

/** Something that setup wants on the disk. Paths are absolute. */
export type Artifact = OwnFile | Block | HookEntries | YamlSettings | ServerEntry | Move;

/** Added to the name of a hook script that ours has taken the place of, and now calls. With a dot, Node would not run it. */
export const CHAINED_SUFFIX = "-before-vibelock";
