import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { isInherited, isSameText, placeOf } from "./origin.ts";
import { parseContract } from "./parse.ts";
import { widening } from "./widening.ts";

/** How a command's change to the contract's file goes beyond what `vibelock plan` does for an agent. */
export function contractTampering(project: Project, before?: string, after?: string): string | undefined {
  if (before !== undefined && after !== undefined && isSameText(before, after)) return undefined;
  const [old, now] = [before, after].map((text) => attempt(() => parseContract(text ?? "")));
  if (before === undefined || (old && isInherited(project, old, before)))
    return now || after === undefined ? undefined : "writes a contract that is not valid";
  if (after === undefined) return "drops the task's contract";
  if (!old || !now) return "changes the task's contract";
  const isDisowned =
    now.opened?.checkout !== old.opened?.checkout && now.opened?.checkout !== placeOf(project).checkout;
  return isDisowned ? "disowns the task's contract" : widening(old, now);
}
