import type { Resolution } from "../dialect.ts";
import { mayBeAbsent } from "../generated.ts";
import { basename, cached, dirname, join, type Tree } from "../tree.ts";

/** A macro at the top level may declare anything. */
const MACRO_ITEM = /^(?!macro_rules|compile_error|thread_local|lazy_static)[\w:]+!/m;
const GLOB_USE = /^[ \t]*(?:pub\S* )?use (\w+)[^;*]{0,400}\*/gm;

const scopeOf = cached((tree, file) => {
  const code = (tree.read(file) ?? "").replace(/^[ \t]*\/\/.*/gm, "");
  // A word that goes on with `::` is a use of a name. Any other may be where the name comes from.
  const names = new Set(code.match(/\b\w+\b(?!::)|\b\w+(?=::\{[^;]{0,400}\bself\b)/g));
  const outsideTests = code.split("#[cfg(test)]\nmod tests {", 1).join();
  const globs = Array.from(outsideTests.matchAll(GLOB_USE), ([, start]) => start);
  return { names, globs, hasMacro: MACRO_ITEM.test(code) };
});

/** False only when the module in `file` surely has nothing called `name`. */
export function mayDeclare(file: string, name: string, tree: Tree): boolean {
  const { names, globs, hasMacro } = scopeOf(tree, file);
  return names.has(name) || hasMacro || globs.some((start) => start !== name && start !== "std");
}

const ownsFolder = (file: string): boolean => /^(mod|lib|main)\.rs$/.test(basename(file));
const folderOf = (file: string): string => (ownsFolder(file) ? dirname(file) : file.slice(0, -".rs".length));

const moduleIn = (folder: string, name: string, tree: Tree): string | undefined =>
  [join(folder, `${name}.rs`), join(folder, name, "mod.rs")].find((file) => tree.has(file));

/** The file of the module that holds the one in `file`. */
function parentOf(file: string, tree: Tree): string | undefined {
  const folder = dirname(folderOf(file));
  const candidates = [`${folder}.rs`, ...["mod.rs", "lib.rs", "main.rs"].map((name) => join(folder, name))];
  return candidates.find((one) => one !== file && tree.has(one));
}

export const areKin = (a: string, b: string): boolean =>
  a.startsWith(`${folderOf(b)}/`) || b.startsWith(`${folderOf(a)}/`);

/** Resolves `mod name;`. A `#[path]` comes as `./` and its value. */
export function resolveDeclaration(name: string, file: string, tree: Tree): Resolution {
  const isPath = name.startsWith("./");
  const expected = isPath ? join(dirname(file), name) : join(folderOf(file), `${name}.rs`);
  if (isPath ? tree.has(expected) : moduleIn(folderOf(file), name, tree)) return {};
  // A crate's root, or a file named by `#[path]`, keeps its modules beside it.
  const parent = tree.read(parentOf(file, tree) ?? "") ?? "";
  const isPlainModule = parent.includes(`mod ${basename(file, ".rs")};`) && !parent.includes("path");
  if (!isPath && !isPlainModule && moduleIn(dirname(file), name, tree)) return {};
  return mayBeAbsent(expected, file, tree) ? {} : { missing: expected };
}

/** Follows `steps` from the module in `file`, as far as they lead through files. */
export function follow(file: string, [step, ...rest]: string[], tree: Tree): Resolution {
  if (step === undefined || step === "*") return { files: [file] };
  if (step === "self") return follow(file, rest, tree);
  if (step === "super") {
    const parent = parentOf(file, tree);
    return parent ? follow(parent, rest, tree) : {};
  }
  const child = moduleIn(folderOf(file), step, tree);
  // A macro can make or export an item under any name, so only a step that must be a module is judged.
  const isModule = rest.length > 0 && /^[a-z]/.test(step);
  const isDeclared = (child && tree.read(file)?.includes(`mod ${step};`)) || !isModule || mayDeclare(file, step, tree);
  if (!isDeclared) return { missing: `mod ${step} in ${file}` };
  return child ? follow(child, rest, tree) : { files: [file] };
}
