import { cached, foldersAbove, join, type Tree } from "../tree.ts";
import type { Manifest } from "./manifests.ts";

const PACKAGE_NAME = /^(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;
/** Modules of a runtime or an editor, which nobody installs. */
const FROM_HOST = /^(bun|vscode|atom|k6|meteor|pnpapi|electron|uno\.css|windi\.css|virtual)$|^virtual-/;
/** What a framework lets its users import without declaring it. */
const FROM_FRAMEWORK: Record<string, RegExp> = {
  next: /^(server-only|client-only|styled-jsx)$/,
  nuxt: /^(vue|vue-router|h3|ofetch|nitropack|ufo|defu|@nuxt\/.*)$/,
  gatsby: /^@reach\/router$/,
  vitepress: /^(vue|vite|@theme\/.*)$/,
  expo: /^(@expo\/.*|expo-modules-core)$/,
  jest: /^@jest\//,
  "ember-source": /^(@ember\/.*|@glimmer\/.*|ember|rsvp)$/,
  "@docusaurus/core": /^@(docusaurus|theme|theme-original|theme-init|site|generated)\//,
};
const BUNDLER_CONFIG = /^(\.babelrc|(webpack|gatsby-node|import_?map)\b.*|.*\.conf(ig)?(\.\w+){1,9})$/;

/** Whether something other than a dependency supplies the package `name`. */
export function isProvided(name: string, importer: string, manifests: Manifest[], tree: Tree): boolean {
  if (!PACKAGE_NAME.test(name) || FROM_HOST.test(name)) return true;
  const hasFramework = ([framework, modules]: [string, RegExp]): boolean =>
    modules.test(name) && manifests.some(({ dependencies }) => dependencies.has(framework));
  return (
    Object.entries(FROM_FRAMEWORK).some(hasFramework) ||
    manifests.some(({ folder }) => isSourceFolder(name, folder, tree)) ||
    foldersAbove(importer).some((folder) => isAliasedIn(folder, name, importer, tree))
  );
}

/** Bundlers are often told to look for bare names among the project's own folders. */
function isSourceFolder(name: string, root: string, tree: Tree): boolean {
  const [first = ""] = name.replace("@", "").split("/");
  return tree.holds(join(root, first)) || tree.holds(join(root, "src", first));
}

/** The files in a folder that may give names to modules. Deno has ways of its own, so its text does not matter. */
const bundlerSettings = cached((tree, folder) =>
  tree.list(folder).flatMap((entry): { file: string; text?: string }[] => {
    const file = join(folder, entry);
    if (/^deno\.jsonc?$/.test(entry)) return [{ file }];
    if (!BUNDLER_CONFIG.test(entry) && entry !== "index.html") return [];
    return [{ file, text: tree.read(file)?.replace(/^import .*/gm, "") ?? "" }];
  }),
);

function isAliasedIn(folder: string, name: string, importer: string, tree: Tree): boolean {
  const [scope] = name.split("/");
  const names = (text: string): boolean =>
    [name, scope].some((key) => [`"${key}"`, `'${key}'`, ` ${key}:`, `^${key}`].some((one) => text.includes(one)));
  return bundlerSettings(tree, folder).some(
    ({ file, text }) => text === undefined || (file !== importer && names(text)),
  );
}
