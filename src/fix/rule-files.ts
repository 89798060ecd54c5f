import path from "node:path";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import { ancestors, displayPath, isWithin } from "../core/paths.ts";
import { Draft } from "../setup/draft.ts";
import { blockAuthor, blockIn } from "../setup/formats/block.ts";
import { type Plan, planSetup } from "../setup/plan.ts";
import { scopeOf } from "../setup/scope.ts";
import type { Proposed } from "./repair.ts";

/** What setup would write anew of the project's rule files and ignore entries. Hooks are for setup alone. */
export function ruleFileRepairs(project: Project): { proposed: Proposed[]; plan?: Plan } {
  try {
    const plan = planSetup(scopeOf(project), { keepAgents: true });
    return { plan, proposed: staleIn(plan) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return {
      proposed: project.repository ? [{ kind: "rules", file: ".", reason: error.message.replace(/\.$/, "") }] : [],
    };
  }
}

function staleIn({ site: { scope }, steps, instructions, hosts }: Plan): Proposed[] {
  const disk = new Draft();
  const ignores = hosts.flatMap(({ artifacts }) => artifacts).filter((one) => one.path.endsWith(".gitignore"));
  const wanted = new Set([...instructions, ...ignores].map((artifact) => disk.target(artifact.path)));
  return steps.flatMap(({ path: absolute, entry }): Proposed[] => {
    if (!wanted.has(absolute) || !entry || "link" in entry || !isWithin(scope.root, absolute)) return [];
    // Moving a file of the user's out of the way is no fix.
    if ([...ancestors(path.dirname(absolute))].some((folder) => statOf(folder)?.isFile())) return [];
    const file = displayPath(scope.root, absolute);
    const kind = file.endsWith(".gitignore") ? "ignore" : "rules";
    const text = readText(absolute) ?? "";
    if (blockIn(absolute, text) !== undefined && blockAuthor(absolute, text) !== "vibelock")
      return [{ kind, file, reason: "someone has written between vibelock's markers" }];
    const what = kind === "ignore" ? "ignore the agent's personal settings" : "bring the generated rules up to date";
    return [{ kind, file, what, bytes: entry.bytes }];
  });
}
