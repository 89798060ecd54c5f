import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { projectAt } from "../../../src/config/project.ts";
import { CONTRACT_VERSION, type Contract } from "../../../src/contract/contract.ts";
import { inspectContinuity } from "../../../src/gate/continuity/inspect.ts";
import { scratch } from "../../support/scratch.ts";

export type Texts = Record<string, string>;

export function contractFor(...interfaces: string[]): Contract {
  const scope = { allow: ["**"], intended: [], require: [] };
  return { version: CONTRACT_VERSION, task: "a task", ...scope, risk: "standard", interfaces, notes: "" };
}

/** Judges `edits` to a project. An empty text deletes its file. */
export async function judge(
  start: Texts,
  edits: Texts,
  { contract, git = false }: { contract?: Contract; git?: boolean } = {},
) {
  const box = scratch(start, { git }).enter();
  box.write(edits);
  const files = Object.entries(edits).map(([file, text]) => ({
    file,
    formerly: file,
    before: start[file],
    after: text || undefined,
  }));
  return inspectContinuity({
    context: { project: projectAt(box.root), config: DEFAULT_CONFIG },
    base: "HEAD",
    files,
    contract,
  });
}
