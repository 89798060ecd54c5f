import type { Resolution } from "../dialect.ts";
import { mayBeAbsent } from "../generated.ts";
import { basename, cached, dirname, extname, join, type Tree } from "../tree.ts";

const TYPED = [".ts", ".tsx", ".d.ts"];
const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".d.ts", ".mts", ".mjs", ".cts", ".cjs"];
const SOURCES_OF: Record<string, string[]> = {
  ".js": TYPED,
  ".jsx": TYPED,
  ".mjs": [".mts", ".d.mts"],
  ".cjs": [".cts", ".d.cts"],
};
/** What a bundler, a loader or a platform may add to a name. */
const OTHER_ENDING =
  /^(\.(ios|android|native|web|browser|node|server|client|d))?\.([cm]?[jt]sx?|json[5c]?|node|wasm|vue|svelte|astro|mdx|coffee|res|civet|g[jt]s)(\.(in|flow|tpl))?$/;
/** Native code, and the types that routers generate. */
const BUILT = /\.(node|wasm)$|(^|\/)[$+]types(\/|\.|$)|(^|\/)pkg(\/|$)/;

/** The source file that a path stands for, with an ending or `index` added, or `.ts` in place of `.js`. */
export const sourceAt = cached((tree, target): string | undefined => {
  const ending = extname(target);
  const stem = target.slice(0, target.length - ending.length);
  const candidates = target.endsWith("/")
    ? []
    : [
        ...(ENDINGS.includes(ending) ? [target] : []),
        ...(SOURCES_OF[ending] ?? []).map((one) => stem + one),
        ...ENDINGS.map((one) => target + one),
      ];
  const has = (file: string): boolean => tree.has(file);
  return candidates.find(has) ?? ENDINGS.map((one) => join(target, `index${one}`)).find(has);
});

/** Resolves an import that must be one of `targets`. */
export function resolveAmong(targets: string[], importer: string, tree: Tree): Resolution {
  for (const target of targets) {
    const file = sourceAt(tree, target);
    if (file) return { files: [file] };
  }
  const [first] = targets;
  const isExcused = (target: string): boolean =>
    isOtherModule(target.replace(/\/$/, ""), tree) ||
    BUILT.test(target) ||
    likelyFiles(target, importer).some((file) => mayBeAbsent(file, importer, tree));
  return first === undefined || targets.some(isExcused) ? {} : { missing: first };
}

function isOtherModule(target: string, tree: Tree): boolean {
  const isIn = (folder: string, name: string): boolean =>
    tree.list(folder).some((entry) => entry.startsWith(name) && OTHER_ENDING.test(entry.slice(name.length)));
  const isAsset = tree.holds(target) && extname(target) !== "";
  const stem = basename(target).replace(/\.js$/, "");
  // React Native picks `logo@2x.png` for `logo.png`.
  const scaled = target.replace(/\.\w+$/, "@2x$&");
  return (
    isAsset ||
    isIn(dirname(target), stem) ||
    isIn(target, "index") ||
    tree.has(join(target, "package.json")) ||
    (scaled !== target && tree.holds(scaled))
  );
}

/** A TypeScript project may ignore every `.js` file, which says nothing of a missing source. */
function likelyFiles(target: string, importer: string): string[] {
  const own = /\.[cm]?tsx?$/.test(importer) ? ".ts" : ".js";
  const stem = target.replace(/\.js$|\/$/, "");
  return [stem, stem + own, `${stem}/index${own}`];
}
