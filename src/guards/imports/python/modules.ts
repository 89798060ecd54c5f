import type { Resolution } from "../dialect.ts";
import { mayBeAbsent } from "../generated.ts";
import { mentions } from "../names.ts";
import { basename, cached, dirname, foldersAbove, join, type Tree } from "../tree.ts";

const OTHER_SOURCE = /\.(so|pyd|pyx|pyc|c|cc|cpp|rs|f90|in)$/;
/** A package that makes modules, or names, as it runs. */
const MAKES_MODULES = /\b__path__\b|\bsys\.(modules|meta_path)\b/;
const MAKES_NAMES = /import \*|\b(__getattr__|globals|locals|setattr|exec)\b/;
const BUILDS_NATIVE = /maturin|ext[-_]modules|setuptools[-_]rust|scikit[-_]build|mesonpy|cythonize|cffi_modules/;

export const isPackage = (folder: string, tree: Tree): boolean => tree.has(join(folder, "__init__.py"));

export const moduleAt = cached((tree, target) =>
  [join(target, "__init__.py"), `${target}.py`, join(target, "__init__.pyi"), `${target}.pyi`].find((file) =>
    tree.has(file),
  ),
);

/** Resolves `from <steps> import <names>` below the folder `base`. */
export function resolveBelow(base: string, steps: string[], names: string[], file: string, tree: Tree): Resolution {
  const target = join(base, ...steps);
  const own = moduleAt(tree, target);
  if (own && !basename(own).startsWith("__init__.")) return { files: [own] };
  const modules = names.map((name) => moduleAt(tree, join(target, name)));
  const files = modules.flatMap((module) => module ?? own ?? []);
  if (!own && files.length === 0 && !tree.holds(target) && target !== ".")
    return isAbsent(target, file, tree) ? { missing: target } : {};
  // A name that is no module must come from the package's own file.
  const unknown = names.find(
    (name, at) => !modules[at] && lacks(own, name, file, tree) && isAbsent(join(target, name), file, tree),
  );
  if (unknown) return { files, missing: join(target, unknown) };
  return { files: names.length === 0 && own ? [own] : [...new Set(files)] };
}

const wordsIn = cached((tree, file) => {
  const text = tree.read(file) ?? "";
  return MAKES_NAMES.test(text) ? undefined : new Set(text.split(/[^\p{L}\d_]+/u));
});

function lacks(init: string | undefined, name: string, importer: string, tree: Tree): boolean {
  if (name === "*" || name.startsWith("__")) return false;
  if (init === undefined) return true;
  // In the package's own file, the import itself mentions the name.
  if (init === importer) return wordsIn(tree, init) !== undefined && !bindsItself(tree.read(init) ?? "", name);
  return wordsIn(tree, init)?.has(name) === false;
}

const bindsItself = (text: string, name: string): boolean =>
  [`${name} =`, `${name}:`, `def ${name}`, `class ${name}`, `as ${name}`].some((binding) => text.includes(binding));

function isAbsent(target: string, importer: string, tree: Tree): boolean {
  const name = basename(target);
  const isCompiled = (entry: string): boolean => entry.startsWith(`${name}.`) && OTHER_SOURCE.test(entry);
  if (tree.holds(target) || tree.list(dirname(target)).some(isCompiled)) return false;
  if (/^_+version_*$/.test(name) || [".py", "/__init__.py"].some((end) => mayBeAbsent(target + end, importer, tree)))
    return false;
  return !foldersAbove(target).some((folder) => isMadeByBuild(target, folder, tree) || makesModules(folder, tree));
}

/** A native extension, or a file that the build's settings name. */
function isMadeByBuild(target: string, folder: string, tree: Tree): boolean {
  const name = basename(target);
  const build = ["pyproject.toml", "setup.py"].map((one) => tree.read(join(folder, one)) ?? "").join("\n");
  const looksNative = name.startsWith("_") || name === basename(dirname(target)) || mentions(build, name);
  return (looksNative && BUILDS_NATIVE.test(build)) || build.includes(`/${name}.py`);
}

const makesModules = (folder: string, tree: Tree): boolean =>
  MAKES_MODULES.test(tree.read(join(folder, "__init__.py")) ?? tree.read(`${folder}.py`) ?? "");
