import path from "node:path";
import { listFolder } from "../../core/files.ts";
import { listedIn } from "./api/python.ts";
import { entriesOf, namesOut } from "./modules.ts";
import { isScript, memoised, type Version, wordPattern } from "./versions.ts";

const { basename, dirname, join, relative } = path.posix;

const HIDDEN_MODULE =
  /^(#\[doc\(hidden\)\]\s*(#.*\r?\n\s*){0,20}pub mod \w+|pub mod _*(internals?|unstable|private)) \{(?:(?!^\})[\s\S])*\}?/gm;

/** Whether code outside the package can use a file's top-level name. */
export type Reach = (file: string, name: string) => boolean;

export function reachIn(version: Version): Reach {
  const out = memoised((folder) => namesOut(version, entriesOf(version, folder)));
  return (file, name) => {
    if (file.endsWith(".go")) return inGo(version, file);
    if (file.endsWith(".rs")) return inRust(version, file, name);
    if (!isScript(file)) return inPython(version, file, name);
    const names = out(packageOf(version, file, "package.json") ?? ".").get(file);
    return names !== undefined && (names.has("*") || names.has(name));
  };
}

function foldersAbove(file: string): string[] {
  const folder = dirname(file);
  return folder === file ? [] : [folder, ...foldersAbove(folder)];
}

const packageOf = (version: Version, file: string, manifest: string): string | undefined =>
  foldersAbove(file).find((folder) => version.read(join(folder, manifest)) !== undefined);

/** A module that builds a program offers only what it keeps in `pkg/`. */
function inGo(version: Version, file: string): boolean {
  const folder = packageOf(version, file, "go.mod");
  if (!folder || /(^|\/)internal\//.test(file) || /^package main\b/m.test(version.read(file) ?? "")) return false;
  const top = listFolder(path.join(version.root, folder));
  const source = top.find((name) => /(?<!_test|tools)\.go$/.test(name));
  const isProgram = source ? /^package main\b/m.test(version.read(join(folder, source)) ?? "") : top.includes("cmd");
  return !isProgram || relative(folder, file).startsWith("pkg/");
}

function inRust(version: Version, file: string, name: string): boolean {
  const folder = packageOf(version, file, "Cargo.toml");
  if (!folder || /^publish\s*=\s*false/m.test(version.read(join(folder, "Cargo.toml")) ?? "")) return false;
  const root = /^\[lib\][^[]*?^path\s*=\s*"(.*)"/m.exec(version.read(join(folder, "Cargo.toml")) ?? "")?.[1];
  const source = join(folder, dirname(root ?? "src/lib.rs"));
  const steps = relative(source, file)
    .replace(/(^lib|\/mod)?\.rs$/, "")
    .split("/")
    .filter(Boolean);
  let text = version.read(join(source, "lib.rs"));
  if (text === undefined) return false;
  let isOpen = true;
  let isLifted = false;
  for (const [at, step] of steps.entries()) {
    text = text.replace(HIDDEN_MODULE, "");
    const uses: string[] = text.match(/(?<!doc\(hidden\)\]\s{0,99})\bpub use [^;]*/g) ?? [];
    const rest = steps.slice(at).join("::");
    const lifts = uses.some((use) => (use.includes(step) && wordPattern(name).test(use)) || use.includes(`${rest}::*`));
    isLifted ||= isOpen && lifts;
    const declaration = new RegExp(`(?<!doc\\(hidden\\)\\]\\s{0,99})\\bpub mod ${wordPattern(step).source}`);
    isOpen &&= declaration.test(text) || uses.some((use) => use.includes(`${step}::*`));
    const module = join(source, ...steps.slice(0, at + 1));
    text = version.read(`${module}.rs`) ?? version.read(join(module, "mod.rs")) ?? "";
  }
  return isOpen || isLifted;
}

/** Python hides nothing, and applications have a pyproject.toml too. So it takes a sign that the name is on offer. */
function inPython(version: Version, file: string, name: string): boolean {
  const isOpen = (module: string): boolean => !/(^|\/)_(?!_init__)/.test(module);
  const manifests = ["pyproject.toml", "setup.py", "setup.cfg"].flatMap((manifest) => {
    const folder = packageOf(version, file, manifest);
    return (folder && version.read(join(folder, manifest))) ?? [];
  });
  const manifest = manifests.join("\n");
  if (/Private ::|^package(-mode)?\s*=\s*false/m.test(manifest)) return false;
  const folders = foldersAbove(file);
  const isLibrary =
    /Intended Audience :: Developers|:: Libraries/.test(manifest) ||
    folders.some((folder) => version.read(join(folder, "py.typed")) !== undefined);
  if (isLibrary && isOpen(file)) return true;
  if (!isLibrary && !/^\[(project|tool\.poetry|metadata)\]|\bsetup\(/m.test(manifest)) return false;
  if (isOpen(file) && (basename(file) === "__init__.py" || listedIn(version.read(file) ?? "")?.includes(name)))
    return true;
  const module = basename(file) === "__init__.py" ? basename(dirname(file)) : path.posix.parse(file).name;
  return folders.filter(isOpen).some((folder) => {
    const imports = version.read(join(folder, "__init__.py"))?.match(/^from \S+ import (\([^()]*\)|.*)/gm) ?? [];
    return imports.some(
      (line) => line.includes(`${module} import`) && (line.includes("*") || wordPattern(name).test(line)),
    );
  });
}
