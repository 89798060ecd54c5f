import path from "node:path";
import { parse } from "jsonc-parser";
import { attempt } from "../../../core/errors.ts";
import { asArray, asObject, asString, isObject, type JsonObject } from "../../../core/json.ts";
import { displayPath } from "../../../core/paths.ts";
import type { Resolution } from "../dialect.ts";
import { cached, dirname, foldersAbove, join, type Tree } from "../tree.ts";
import { leavesOf, mapped } from "./subpaths.ts";

/** What a `tsconfig.json` says of imports. Folders are relative to the project. */
interface Settings {
  paths?: { map: JsonObject; folder: string };
  baseUrl?: string;
  rootDirs?: string[];
  /** It extends a file that is in a package or not generated yet. */
  isPartial?: true;
}

const LONGEST_CHAIN = 8;

/** The nearest config and those that it refers to, since a solution's own file often holds nothing else. */
export const settingsFor = cached((tree, folder): Settings[] => {
  const file = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find((one) => tree.has(one));
  if (!file) return folder === "." ? [] : settingsFor(tree, dirname(folder));
  const referred = asArray(asObject(tree.parsed(file, parse)).references)
    .map((reference) => join(folder, asString(asObject(reference).path) ?? ""))
    .filter((one) => dirname(one) === folder && one.endsWith(".json"));
  return [file, ...referred].map((one) => settingsIn(one, tree, LONGEST_CHAIN));
});

function settingsIn(file: string, tree: Tree, depth: number): Settings {
  const config = tree.parsed(file, parse);
  if (!isObject(config) || depth === 0) return { isPartial: true };
  const folder = dirname(file);
  const inherited = leavesOf(config.extends).map((base) =>
    base.startsWith(".")
      ? settingsIn(join(folder, base.endsWith(".json") ? base : `${base}.json`), tree, depth - 1)
      : { isPartial: true },
  );
  const settings: Settings = Object.assign({}, ...inherited);
  const { paths, baseUrl, rootDirs } = asObject(config.compilerOptions);
  if (isObject(paths)) settings.paths = { map: paths, folder };
  if (typeof baseUrl === "string") settings.baseUrl = join(folder, baseUrl);
  if (rootDirs) settings.rootDirs = leavesOf(rootDirs).map((one) => join(folder, one));
  return settings;
}

/** Where `paths` sends a name. `isSure` unless only a catch-all matched, which packages pass through as well. */
export function aliasTargets(name: string, all: Settings[]): { targets: string[]; isSure: boolean } {
  const aliases = all.flatMap(({ paths, baseUrl }) =>
    paths ? (mapped(paths.map, name) ?? []).map((target) => join(baseUrl ?? paths.folder, target)) : [],
  );
  const isSure =
    all.some(({ paths }) => paths && mapped({ ...paths.map, "*": [] }, name)?.length) &&
    !aliases.some((target) => target.includes("${"));
  const fromBase = all.flatMap(({ baseUrl }) => (baseUrl === undefined ? [] : join(baseUrl, name)));
  return { targets: [...aliases, ...fromBase], isSure };
}

const nativeResolver = cached(() => {
  const { createRequire } = process.getBuiltinModule("node:module");
  const { ResolverFactory }: typeof import("oxc-resolver") = createRequire(import.meta.filename)("oxc-resolver");
  return new ResolverFactory({
    tsconfig: "auto",
    // Installed packages are of no interest: one that no manifest declares is there by luck.
    modules: [],
    extensions: [".ts", ".tsx", ".d.ts", ".js", ".jsx", ".json"],
    extensionAlias: { ".js": [".ts", ".tsx", ".js"] },
  });
});

/** Follows aliases that a config inherits from an installed package. Loading the resolver costs more than a hook. */
export function resolveInherited(name: string, importer: string, tree: Tree): Resolution | undefined {
  if (!foldersAbove(importer).some((folder) => tree.holds(join(folder, "node_modules")))) return undefined;
  const { root } = tree.index.project;
  const found = attempt(() => nativeResolver(tree, "").resolveFileSync(path.join(root, importer), name).path);
  return found ? { files: [displayPath(root, found)] } : undefined;
}
