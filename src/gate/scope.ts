import { CONTRACT_FILE } from "../config/project.ts";
import { isInScope, shownScope } from "../contract/scope.ts";
import type { Inspector } from "./change.ts";

export const inspectScope: Inspector = ({ contract, files, context }) =>
  [...new Set(files.flatMap(({ file, formerly }) => [file, formerly]))]
    .filter((file) => contract && file !== CONTRACT_FILE && !isInScope(contract, file))
    .map((file) => ({
      rule: "SCOPE-01",
      severity: context.config.gate.violationSeverity ?? "error",
      file,
      line: 1,
      column: 1,
      message: `This file is outside the task's contract, which allows ${contract && shownScope(contract)}.`,
      fix: "Revert it, or ask the user to widen the contract.",
    }));
