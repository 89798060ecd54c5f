import { forEachChild, parse, type SyntaxNode } from "unbash";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import type { Objection } from "../core/finding.ts";

export interface ShellContext {
  cwd: string;
  project: Project;
  config: Config;
}

/** What the shell rules hold against a command line, at their default decisions. */
export function judgeCommand(command: string, _context: ShellContext): Objection[] {
  const objections: Objection[] = [];
  const visit = (node: SyntaxNode): void => {
    const words = node.type === "Command" && node.name?.value === "git" ? node.args.map((arg) => arg.text) : [];
    if (words[0] === "reset" && words.includes("--hard")) {
      objections.push({
        rule: "GIT-02",
        decision: "deny",
        message: "`git reset --hard` throws away uncommitted work, which git cannot bring back.",
        fix: "Set the work aside with `git stash push -u`, or move the branch with `git reset --keep`.",
      });
    }
    forEachChild(node, visit);
  };
  visit(parse(command));
  return objections;
}
