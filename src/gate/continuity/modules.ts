import path from "node:path";
import { asObject, tryParseJson } from "../../core/json.ts";
import { leavesOf } from "../../guards/imports/javascript/subpaths.ts";
import type { Version } from "./versions.ts";

// Follows JavaScript's re-exports in the text, since a package's barrels can lead to hundreds of files.

const { dirname, join } = path.posix;

const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".d.ts"];
const LINK = /^(import|export)\s(?:\s{0,9}type\s)?([\w$\s,*]{0,300}(?:\{[^{}]*\}\s*)?)from\s*["'](\.[^"']*)["']/gm;
const REQUIRE = /^(?:module\.)?exports(\.[\w$]+)? = require\(["'](\.[^"']*)["']\);?\r?$/gm;
const UNSUPPORTED = /\b(internals?|unstable|private)\b/;
const BUILT = /^((dist|build|out|lib|esm|cjs|es|types|modern|legacy)[\w-]*\/)+/;

/** `as` is the name outside and `name` the one in `file`. Both are `*` when all names pass. */
export interface Link {
  file: string;
  name: string;
  as: string;
  isExport: boolean;
}

function moduleAt(version: Version, target: string): string | undefined {
  const stem = target.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  const names = [stem, join(stem, "index")].flatMap((each) => ENDINGS.map((ending) => each + ending));
  return names.find((name) => !name.startsWith("../") && version.read(name) !== undefined);
}

export function linksIn(version: Version, from: string): Link[] {
  const text = version.read(from) ?? "";
  const passedOn = text.match(/^export (type )?\{[^{}]*\}(?!\s*from)|^export default [\w$]+;?\r?$/gm)?.join(" ") ?? "";
  const words = new Set(passedOn.split(/[^\w$]+/));
  const links = [...text.matchAll(LINK)].flatMap(([, verb, clause = "", target = ""]) => {
    const file = moduleAt(version, join(dirname(from), target));
    if (!file) return [];
    const [outside = "", inside = ""] = clause
      .replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|\btype\s+(?!as\b)/g, "")
      .split(/[{}]/);
    const parts = [
      ...outside.split(",").map((each) => each.replace(/^\s*(?=[\w$])/, "default as ")),
      ...inside.split(","),
    ];
    return parts.flatMap((part) => {
      const [name = "", as = name] = part.trim().split(/(?<!\s)\s+as\s+/);
      return name ? { file, name, as, isExport: verb === "export" || words.has(as) } : [];
    });
  });
  const required = [...text.matchAll(REQUIRE)].flatMap(([, member, target = ""]) => {
    const file = moduleAt(version, join(dirname(from), target));
    return file ? { file, name: "*", as: member?.slice(1) ?? "*", isExport: true } : [];
  });
  return [...links, ...required];
}

/** The source files that a published package's manifest leads to. */
export function entriesOf(version: Version, folder: string): string[] {
  const manifest = asObject(tryParseJson(version.read(join(folder, "package.json"))));
  if (manifest.private === true) return [];
  const targets = ["exports", "main", "module", "types", "typings", "source"].flatMap((key) => leavesOf(manifest[key]));
  const entries = targets.flatMap((each) => {
    const target = path.posix.normalize(each);
    const inner = target.replace(BUILT, "");
    const places = [join("src", inner), join("source", inner), target, inner].map((place) => join(folder, place));
    if (!target.includes("*")) return places.map((place) => moduleAt(version, place)).find(Boolean) ?? [];
    const starts = places.map((place) => place.slice(0, place.indexOf("*")));
    return version.changed.filter((file) => starts.some((s) => file.startsWith(s)));
  });
  return [...new Set(entries)].filter((file) => !UNSUPPORTED.test(path.posix.relative(folder, file)));
}

/** For each file that the entries lead to, the names that get out. */
export function namesOut(version: Version, entries: string[]): Map<string, Set<string>> {
  const out = new Map<string, Set<string>>();
  const links = new Map<string, Link[]>();
  const visit = (file: string, name: string): void => {
    const names = out.get(file) ?? new Set();
    if (names.has(name)) return;
    out.set(file, names.add(name));
    const own = links.get(file) ?? linksIn(version, file).filter(({ isExport }) => isExport);
    links.set(file, own);
    for (const link of own) {
      if (link.as === "*") visit(link.file, name);
      else if (name === "*" || name === link.as) visit(link.file, link.name);
    }
  };
  for (const entry of entries) visit(entry, "*");
  return out;
}
