import type { Site } from "../hosts/installer.ts";
import type { Scope } from "../setup/scope.ts";
import type { Prompts } from "./source.ts";

/** A command or a subagent, in one host's format. */
export interface PromptFile {
  path: string;
  text: string;
  /** Whether the host has it from elsewhere, so that this file would list it twice or hide the user's own. */
  isRedundant?(site: Site): boolean;
}

/** All that a host may get in a scope. */
export type Shelf = (scope: Scope, prompts: Prompts) => PromptFile[];
