import type { Project } from "../../config/project.ts";
import { storedContract } from "../../contract/store.ts";
import { attempt } from "../../core/errors.ts";
import type { Invocation } from "../../shell/invocation.ts";
import { isKnown, shown } from "../../shell/value.ts";
import { vibelockCommand } from "../../shell/vibelock/commands.ts";

/** The lines that a run of vibelock would hand to a shell, now or once planned. Those in the config are the user's own. */
export function linesStartedBy(invocation: Invocation, project: Project): string[] {
  const verify = vibelockCommand(invocation, "verify");
  const given = [...(verify?.operands ?? []), ...(vibelockCommand(invocation, "plan")?.values("require") ?? [])];
  const runsContract = verify ? given.length === 0 : vibelockCommand(invocation, "check")?.has("run");
  const required = runsContract ? attempt(() => storedContract(project))?.require : undefined;
  return [...given.filter(isKnown).map(shown), ...(required ?? [])];
}
