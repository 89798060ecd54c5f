import path from "node:path";
import { isWithin, realPath, userHome } from "../../core/paths.ts";

/** Folders that hold only an agent's worktrees. `.worktrees/` and the like are not among them: people use those too. */
type Place = [agent: string, folder: string];

const AGENT_FOLDERS: Place[] = [
  ["claude-code", ".claude"],
  ["codex", ".codex"],
  ["cursor", ".cursor"],
  ["windsurf", ".windsurf"],
  ["cline", ".cline"],
  ["gemini", ".gemini"],
];

/** The last step is not resolved: a link there may lead to where a person keeps all their checkouts. */
const below = (parent: string, name: string): string => path.join(realPath(path.resolve(parent)), name);

function placesIn(base: string): Place[] {
  return AGENT_FOLDERS.map(([agent, folder]) => [agent, below(path.join(base, folder), "worktrees")]);
}

function placesInHome(): Place[] {
  const home = userHome();
  const { CODEX_HOME, XDG_DATA_HOME } = process.env;
  return [
    ...placesIn(home),
    ["claude-code", below(home, ".claude-worktrees")],
    ["codex", below(CODEX_HOME || path.join(home, ".codex"), "worktrees")],
    ["opencode", below(path.join(XDG_DATA_HOME || path.join(home, ".local/share"), "opencode"), "worktree")],
  ];
}

/** Tells whose a worktree is from where it lies. `checkouts` are all the working trees of its repository. */
export function agentFinder(checkouts: string[]): (worktree: string) => string | undefined {
  const places = [...placesInHome(), ...checkouts.flatMap(placesIn)];
  return (worktree) => {
    // VS Code puts a person's worktrees in the same folder, so only the name tells.
    const isBeside = checkouts.some((checkout) => path.dirname(worktree) === `${checkout}.worktrees`);
    if (isBeside && path.basename(worktree).startsWith("copilot-worktree-")) return "copilot";
    return places.find(([, folder]) => folder !== worktree && isWithin(folder, worktree))?.[0];
  };
}
