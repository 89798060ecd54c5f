import type { Import, Resolution } from "../dialect.ts";
import { compact } from "../names.ts";
import { dirname, foldersAbove, join, type Tree } from "../tree.ts";
import { crateFor } from "./crates.ts";
import { follow, mayDeclare, resolveDeclaration } from "./modules.ts";

const BUILT_IN = /^(std|core|alloc|proc_macro|test|rustc_\w+)$/;

export function resolveRust({ path, kind }: Import, file: string, tree: Tree): Resolution {
  if (kind === "mod") return resolveDeclaration(path, file, tree);
  const steps = path.split("::");
  const [first = "", ...rest] = steps;
  if (BUILT_IN.test(first) || !/^[a-z]/.test(first)) return {};
  if (first === "crate") return resolveInCrate(rest, file, tree);
  // `#[path]` can put a file anywhere in the tree of modules, so a wrong turn from here proves nothing.
  const nearby = (start: string, way: string[]): Resolution => ({ files: follow(start, way, tree).files ?? [] });
  if (first === "self" || first === "super") return nearby(file, steps);

  const crate = crateFor(tree, dirname(file));
  const library = first === crate?.name ? dirname(crate.manifest) : crate?.local.get(first);
  if (library !== undefined) return nearby(join(library, "src/lib.rs"), rest);
  if (crate?.dependencies.has(compact(first))) return {};
  if (!crate || mayDeclare(file, first, tree)) return nearby(file, steps);
  // A root may rename a crate for all its modules, and in the 2015 edition paths start there.
  const isFromRoot = crate.roots.some((root) =>
    [`mod ${first}`, `as ${first};`].some((one) => tree.read(root)?.includes(one)),
  );
  const isRenamed = [...crate.local.values()].some((folder) => crateFor(tree, folder)?.name === first);
  return isFromRoot || isRenamed ? {} : { undeclared: { name: first, manifest: crate.manifest } };
}

function resolveInCrate(steps: string[], file: string, tree: Tree): Resolution {
  const rootsIn = (folder: string): string[] =>
    ["lib.rs", "main.rs"].map((name) => join(folder, name)).filter((one) => tree.has(one));
  const folder = foldersAbove(file).find((one) => rootsIn(one).length > 0);
  // Each file of these folders is the root of a crate of its own.
  if (
    folder === undefined ||
    /(^|\/)(bin|tests|examples|benches)\//.test(file.slice(folder === "." ? 0 : folder.length))
  )
    return {};
  const attempts = rootsIn(folder).map((root) => follow(root, steps, tree));
  const found = attempts.find(({ missing }) => !missing);
  if (found) return found;
  const hasOtherRoot = crateFor(tree, dirname(file))?.roots.some(
    (root) => !rootsIn(folder).includes(root) && dirname(root) === folder,
  );
  return hasOtherRoot ? {} : (attempts[0] ?? {});
}
