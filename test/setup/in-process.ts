import { INSTALLERS } from "../../src/hosts/installers.ts";
import { planSetup } from "../../src/setup/plan.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { applyPlan } from "../../src/setup/set-up.ts";

export const ALL = INSTALLERS.map(({ name }) => name);

/** Setup without the copy of the runtime. The caller has entered a scratch HOME. */
export function setUpIn(project: string, request: object = { agents: ALL }) {
  const plan = planSetup(resolveScope({ project }), request);
  applyPlan(plan);
  return plan;
}

export const cleanIn = (project: string, agents?: string[]) => setUpIn(project, { clean: true, agents });
