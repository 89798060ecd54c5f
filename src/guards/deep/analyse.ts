import { isCompiled } from "../duplicates/places.ts";
import type { Index, Spot } from "../extension.ts";
import { isEntryPoint } from "./entries.ts";
import { type Module, readModule, unusedExports } from "./exports.ts";
import { floatingPromises } from "./floating.ts";
import { missingNames } from "./missing.ts";
import { unitsOf } from "./programs.ts";

export type Analysis = Record<"floating" | "missing" | "unused", Spot[]>;

export function analyse(index: Index): Analysis {
  const floating: Spot[][] = [];
  const missing: Spot[][] = [];
  const modules = new Map<string, Module>();
  for (const unit of unitsOf(index)) {
    floating.push(floatingPromises(unit));
    missing.push(missingNames(unit));
    const governed = new Set(unit.sources);
    for (const source of unit.program.getSourceFiles().filter(unit.isOwn)) {
      // A file's own tsconfig knows best where its imports lead.
      const file = unit.fileOf(source);
      if (governed.has(source) || !modules.has(file)) modules.set(file, readModule(unit, source));
    }
  }
  const unused = unusedExports(modules, (file) => isEntryPoint(index, file) || isCompiled(index, file));
  return { floating: floating.flat(), missing: missing.flat(), unused };
}
