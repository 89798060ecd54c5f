import { claudeCodeShelf } from "../hosts/claude-code/commands.ts";
import { clineShelf } from "../hosts/cline/commands.ts";
import { codexShelf } from "../hosts/codex/commands.ts";
import { copilotShelf } from "../hosts/copilot/commands.ts";
import { cursorShelf } from "../hosts/cursor/commands.ts";
import { geminiShelf } from "../hosts/gemini/commands.ts";
import type { Site } from "../hosts/installer.ts";
import { opencodeShelf } from "../hosts/opencode/commands.ts";
import { rooShelf } from "../hosts/roo/commands.ts";
import { windsurfShelf } from "../hosts/windsurf/commands.ts";
import type { OwnFile } from "../setup/artifact.ts";
import type { Scope } from "../setup/scope.ts";
import type { Shelf } from "./shelf.ts";
import { loadPrompts } from "./source.ts";

const SHELVES: Record<string, Shelf> = {
  "claude-code": claudeCodeShelf,
  codex: codexShelf,
  cursor: cursorShelf,
  windsurf: windsurfShelf,
  cline: clineShelf,
  gemini: geminiShelf,
  opencode: opencodeShelf,
  copilot: copilotShelf,
  roo: rooShelf,
};

/** Files, not their folders, which are full of the user's own commands and skills. */
export function promptPlaces(scope: Scope): string[] {
  return Object.values(SHELVES).flatMap((shelf) => shelf(scope, loadPrompts()).map((file) => file.path));
}

export function planPrompts(host: string, site: Site): OwnFile[] {
  return (SHELVES[host]?.(site.scope, loadPrompts()) ?? [])
    .filter((file) => !file.isRedundant?.(site))
    .map(({ path, text }) => ({ kind: "own", path, text, isPrompt: true }));
}
