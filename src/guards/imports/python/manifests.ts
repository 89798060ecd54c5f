import { parse } from "smol-toml";
import { asObject, isObject } from "../../../core/json.ts";
import { normalised } from "../names.ts";
import { cached, dirname, foldersAbove, join, type Tree } from "../tree.ts";
import { suppliedBy } from "./distributions.ts";

interface Manifest {
  file: string;
  distributions: string[];
}

const REQUIREMENTS = /requirements.{0,255}\.(txt|in)$/;
const DEPENDENCY_KEY = /dependenc|^requires$|^(dev-)?packages$/;
const LONGEST_CHAIN = 4;

const manifestsIn = cached((tree, folder): Manifest[] => {
  const listed = tree.list(join(folder, "requirements")).map((name) => `requirements/${name}`);
  return [...new Set(["pyproject.toml", "requirements.txt", ...tree.list(folder), ...listed])].flatMap((name) => {
    const file = join(folder, name);
    const distributions = distributionsIn(name, file, tree);
    return distributions ? { file, distributions } : [];
  });
});

/** What the manifests in and above a folder declare. `undefined` where there is none. */
export const declaredFor = cached((tree, folder) => {
  const manifests = foldersAbove(join(folder, "file")).flatMap((one) => manifestsIn(tree, one));
  const distributions = manifests.flatMap((manifest) => manifest.distributions);
  // Tools for development say nothing of what the program itself needs.
  const main = manifests.find(({ file }) => !/(^|[/_-])(dev|docs?|tests?|lint|ci)[-_.][^/]{0,255}$/.test(file));
  return { manifest: main?.file, distributions, supplies: suppliedBy(distributions) };
});

/** `undefined` unless the file is one that declares dependencies. */
function distributionsIn(name: string, file: string, tree: Tree): string[] | undefined {
  if (REQUIREMENTS.test(name)) return tree.has(file) ? requirementsIn(file, tree, LONGEST_CHAIN) : undefined;
  if (name === "pyproject.toml" || name === "Pipfile") {
    const { project, tool, packages, ...rest } = asObject(tree.parsed(file, parse));
    const isDynamic = String(asObject(project).dynamic).split(",").includes("dependencies");
    const declares = (project && !isDynamic) || asObject(tool).poetry || packages;
    return declares || (isDynamic && tree.has(join(dirname(file), "requirements.txt")))
      ? declaredIn({ project, tool, packages, ...rest }, false)
      : undefined;
  }
  if (!/^(setup\.(py|cfg)|environment\.ya?ml)$/.test(name)) return undefined;
  const text = tree.read(file) ?? "";
  if (!/install_requires *= *[[\r\n]|^dependencies:/m.test(text)) return undefined;
  return text.split(name === "setup.py" ? /["']/ : /\n| = |- /).flatMap(nameIn);
}

/** Each tool has tables of its own, which hold lists of requirements or have names for keys. */
function declaredIn(value: unknown, isInside: boolean): string[] {
  if (typeof value === "string") return isInside ? nameIn(value) : [];
  if (Array.isArray(value)) return value.flatMap((item) => declaredIn(item, isInside));
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, item]) => [
    ...(isInside ? [key] : []),
    ...declaredIn(item, isInside || DEPENDENCY_KEY.test(key)),
  ]);
}

function requirementsIn(file: string, tree: Tree, depth: number): string[] {
  return (tree.read(file) ?? "").split("\n").flatMap((line) => {
    const included = /^-r\s*(\S+)/.exec(line)?.[1];
    if (included) return depth > 0 ? requirementsIn(join(dirname(file), included), tree, depth - 1) : [];
    const isAddress = /^(-e|\.|[\w+]+:\/\/)/.test(line);
    return isAddress ? line.split(/[/=]|\.git\b/).flatMap(nameIn) : nameIn(line);
  });
}

/** A requirement's name and its extras, which are often named for what they bring: `celery[redis]`. */
function nameIn(requirement: string): string[] {
  const [, name, extras = ""] = /^([a-z\d][\w.-]*)(?:\[([^\]]*)\])?/i.exec(requirement.trim()) ?? [];
  return name ? [name, ...extras.split(/[\s,]+/).filter(Boolean)] : [];
}

/** A virtual environment knows the modules of each distribution for certain. */
export function isInstalledFrom(distributions: string[], module: string, file: string, tree: Tree): boolean {
  const wanted = new Set(distributions.map(normalised));
  const libraries = foldersAbove(file).flatMap((folder) =>
    [".venv", "venv"].flatMap((name) => [
      join(folder, name, "Lib"),
      ...tree.list(join(folder, name, "lib")).map((version) => join(folder, name, "lib", version)),
    ]),
  );
  return libraries.some((library) =>
    tree.list(join(library, "site-packages")).some((entry) => {
      if (!entry.endsWith(".dist-info") || !wanted.has(normalised(entry.split("-", 1).join()))) return false;
      const record = `\n${tree.index.read(join(library, "site-packages", entry, "RECORD"))}`;
      return record.includes(`\n${module}/`) || record.includes(`\n${module}.`);
    }),
  );
}
