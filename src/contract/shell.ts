import { findProject, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import type { Objection } from "../core/finding.ts";
import type { Invocation } from "../shell/invocation.ts";
import { isKnown, isLiteral, resolveFrom, shown } from "../shell/value.ts";
import { vibelockCommand } from "../shell/vibelock/commands.ts";
import type { Write } from "../shell/writes.ts";
import { outOfScope, type ScopeContext } from "./enforce.ts";
import { touchesOf } from "./shell-touches.ts";
import { readContract } from "./store.ts";
import { widening } from "./widening.ts";

export function writesOutOfScope(writes: Write[], context: ScopeContext): Promise<Objection[]> {
  return outOfScope(context, (contract) => touchesOf(writes, contract, context.project));
}

/** `plan` itself refuses an agent, but cannot tell one that has a terminal from a person. */
export async function wideningCall(invocation: Invocation, here: Project): Promise<Objection[]> {
  const options = vibelockCommand(invocation, "plan");
  if (!options || options.has("dry-run") || ["show", "done"].includes(options.operands[0] ?? "")) return [];
  const folder = resolveFrom(invocation.cwd, options.value("project") ?? ".");
  const project = (isLiteral(folder) && findProject(folder)) || here;
  const current = attempt(() => readContract(project));
  if (!current) return [];
  const values = (name: string): string[] => options.values(name).filter(isKnown).map(shown);
  // Operands are the further values of a list.
  const list = ["allow", "add", "intended", "interface"].find((name) => options.has(name));
  const listed = (name: string): string[] => [...values(name), ...(name === list ? options.operands.map(shown) : [])];
  const request = {
    task: values("task").at(-1),
    risk: values("risk").at(-1),
    allow: listed("allow"),
    add: listed("add"),
    intended: listed("intended"),
    interface: listed("interface"),
  };
  const { requested } = await import("./request.ts");
  const cwd = isLiteral(invocation.cwd) ? invocation.cwd : project.root;
  const how = attempt(() => widening(current, requested(request, current, project, cwd)));
  if (!how) return [];
  const fix = "Work within the contract, or tell the user why, and give them this command for their own terminal.";
  return [{ rule: "SEC-13", decision: "deny", message: `This ${how}, which only a person may do.`, fix }];
}
