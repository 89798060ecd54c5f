import type { Contract } from "../contract/contract.ts";
import type { ChangedFile } from "../git/renames.ts";
import { redactSecrets } from "../secrets/redact.ts";
import type { Change } from "./change.ts";
import { reviewNotes } from "./risk/notes.ts";

export interface FileSummary {
  file: string;
  status: "added" | "deleted" | "modified" | "renamed" | "binary" | "submodule";
  formerly?: string;
  /** Lines. One that only moved within the file counts as neither. */
  added: number;
  removed: number;
}

/** What was judged. This is also its shape in `check --json`. */
export interface ChangeSummary {
  base: string;
  files: FileSummary[];
  contract?: Pick<Contract, "task" | "allow" | "intended" | "require" | "risk">;
  /** From the contract and the config. */
  requiredCommands: string[];
  notes: string[];
  /** Paths or rules were named, so the score covers only those. */
  partial: boolean;
}

export function summarise(change: Change, partial: boolean): ChangeSummary {
  const { base, files, contract, context } = change;
  const require = contract?.require.map(redactSecrets) ?? [];
  return {
    base,
    files: files.map(summariseFile).sort((a, b) => (a.file < b.file ? -1 : 1)),
    ...(contract && {
      contract: {
        task: redactSecrets(contract.task),
        allow: contract.allow,
        intended: contract.intended,
        require,
        risk: contract.risk,
      },
    }),
    requiredCommands: [...new Set([...require, ...context.config.gate.requiredCommands.map(redactSecrets)])],
    notes: reviewNotes(change).map(redactSecrets),
    partial,
  };
}

const linesOf = (text = ""): string[] => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

function summariseFile(change: ChangedFile): FileSummary {
  const { file, formerly, before, after } = change;
  const balance = new Map<string, number>();
  for (const line of linesOf(before)) balance.set(line, (balance.get(line) ?? 0) - 1);
  for (const line of linesOf(after)) balance.set(line, (balance.get(line) ?? 0) + 1);
  const total = (sign: number): number => [...balance.values()].reduce((sum, n) => sum + Math.max(0, n * sign), 0);
  return {
    file,
    status: statusOf(change),
    ...(formerly !== file && { formerly }),
    added: total(1),
    removed: total(-1),
  };
}

function statusOf({ file, formerly, before, after, opaque }: ChangedFile): FileSummary["status"] {
  if (opaque === "submodule") return opaque;
  if (file !== formerly) return "renamed";
  if (before === undefined) return after === undefined ? "binary" : "added";
  return after === undefined ? "deleted" : "modified";
}
