import type { ProjectExtension } from "../extension.ts";
import { importCycles, rustModuleCycles } from "./cycles.ts";
import { importsExtractor, vouchedExtractor } from "./facts.ts";
import { undeclaredPackages, unresolvedImports } from "./invented.ts";
import { layerViolations } from "./layers.ts";

export const extension: ProjectExtension = {
  extractors: [importsExtractor, vouchedExtractor],
  checks: {
    unresolved: unresolvedImports,
    undeclared: undeclaredPackages,
    layers: layerViolations,
    cycles: importCycles,
    "rust-cycles": rustModuleCycles,
  },
};
