import path from "node:path";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import type { Objection } from "../core/finding.ts";
import type { Contract } from "./contract.ts";
import { isCovered, isExempt } from "./exempt.ts";
import { readContract } from "./store.ts";
import type { Touch } from "./violations.ts";

export interface ScopeContext {
  project: Project;
  config: Config;
  notify?(notice: string): void;
}

/** What the open contract holds against a call. A broken one lets it go on, and the user is told each time. */
export async function outOfScope(
  context: ScopeContext,
  touches: (contract: Contract) => Touch[],
): Promise<Objection[]> {
  const { project, config } = context;
  try {
    const contract = readContract(project);
    if (!contract) return [];
    const outside = touches(contract).filter(
      ({ file }) => file !== "" && !path.isAbsolute(file) && !isExempt(file) && !isCovered(contract, file),
    );
    return outside.length === 0 ? [] : (await import("./violations.ts")).violations(outside, contract, project, config);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.notify?.(`the task's scope is not being enforced: ${messageOf(error)}`);
    return [];
  }
}
