import type { Link } from "../links.ts";
import { mentions } from "../names.ts";
import { basename, dirname, join, type Tree } from "../tree.ts";
import { moduleAt } from "./modules.ts";

/**
 * Whether `inward` asks its own package only for names that `__init__.py` has bound before it runs `onward`.
 * Python loads a package before its modules in any case, so that is the usual way to build one.
 */
export function isReadyInPackage(inward: Link, onward: Link, tree: Tree): boolean {
  const folder = dirname(onward.file);
  if (basename(onward.file) !== "__init__.py" || !inward.file.startsWith(`${folder}/`)) return false;
  const earlier = (tree.read(onward.file) ?? "").split("\n", onward.entry.line - 1).join("\n");
  const isReady = (name: string): boolean =>
    earlier.includes("import *") || mentions(earlier, name) || moduleAt(tree, join(folder, name)) !== undefined;
  return (inward.entry.names ?? []).every(isReady);
}
