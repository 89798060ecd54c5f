import { asObject } from "../../../core/json.ts";
import type { Import, Resolution } from "../dialect.ts";
import { dirname, foldersAbove, join, type Tree } from "../tree.ts";
import { resolveAmong, sourceAt } from "./files.ts";
import { type Manifest, manifestsFor, packageOf, workspaceIn } from "./manifests.ts";
import { isProvided } from "./provided.ts";
import { isErased } from "./read.ts";
import { leavesOf, mapped } from "./subpaths.ts";
import { aliasTargets, resolveInherited, settingsFor } from "./tsconfig.ts";

/** A URL or another scheme, a loader, a glob, a template's placeholder, or a path on the server. */
const NOT_A_FILE = /[:!*{<\\]|^\/|^$/;

export function resolveJavaScript(entry: Import, file: string, tree: Tree): Resolution {
  const name = entry.path.replace(/(?!^)[?#].*/, "");
  if (NOT_A_FILE.test(name)) return {};
  if (/^\.\.?(\/|$)/.test(name)) return resolveRelative(name, file, tree);
  if (process.getBuiltinModule("node:module").isBuiltin(name)) return {};

  const manifests = manifestsFor(tree, dirname(file));
  const declares = (one: string): boolean => manifests.some(({ dependencies }) => dependencies.has(one));
  const owner = packageOf(name);
  const settings = settingsFor(tree, dirname(file));
  const { targets, isSure } = aliasTargets(name, settings);
  const aliased = firstSource(targets, tree);
  if (aliased) return aliased;
  const member = memberNamed(owner, file, tree);
  if (member && !isSure) return resolveInMember(name, member, tree);
  if (member || declares(owner)) return {};
  if (isSure) return resolveAmong(targets, file, tree);

  const [nearest] = manifests;
  if (name.startsWith("#")) return nearest ? resolvePrivate(name, nearest, file, tree) : {};
  const inherited = settings.some(({ isPartial }) => isPartial) && resolveInherited(name, file, tree);
  if (inherited) return inherited;
  if (/^[@~]\//.test(name)) {
    const usual = ["src", "."].map((folder) => join(nearest?.folder ?? ".", folder, name.slice(2)));
    return firstSource(usual, tree) ?? {};
  }
  const isTyped = declares(`@types/${owner.replace("@", "").replace("/", "__")}`) && isErased(entry, file, tree);
  const isUnderBase = targets.some((target) => tree.holds(target) || tree.holds(`${target}.json`));
  if (!nearest || isTyped || isUnderBase || isProvided(owner, file, manifests, tree)) return {};
  return { undeclared: { name: owner, manifest: join(nearest.folder, "package.json") } };
}

function firstSource(targets: string[], tree: Tree): Resolution | undefined {
  const file = targets.map((target) => sourceAt(tree, target)).find(Boolean);
  return file ? { files: [file] } : undefined;
}

function resolveRelative(name: string, file: string, tree: Tree): Resolution {
  const target = join(dirname(file), /(^|\/)\.+$/.test(name) ? `${name}/` : name);
  const found = resolveAmong([target], file, tree);
  if (!found.missing) return found;
  const roots = settingsFor(tree, dirname(file)).flatMap(({ rootDirs = [] }) => rootDirs);
  const own = roots.map((root) => join(root, "/")).find((root) => root === "./" || target.startsWith(root));
  if (own === undefined) return found;
  const rest = own === "./" ? target : target.slice(own.length);
  return resolveAmong([target, ...roots.map((root) => join(root, rest))], file, tree);
}

/** The package itself, or another of its workspace. */
function memberNamed(name: string, file: string, tree: Tree): Manifest | undefined {
  const manifests = manifestsFor(tree, dirname(file));
  // A dependency on a published version is not the workspace's copy.
  const versions = manifests.flatMap(({ fields }) =>
    [fields.dependencies, fields.devDependencies].flatMap((section) => leavesOf(asObject(section)[name])),
  );
  if (versions.some((version) => /^([~^]?[1-9]|npm:)/.test(version))) return undefined;
  return (
    manifests.find(({ fields }) => fields.name === name) ??
    foldersAbove(file)
      .map((folder) => workspaceIn(tree, folder).get(name))
      .find(Boolean)
  );
}

/** Its entry points are often built, so only a path that `exports` leaves out is surely wrong. */
function resolveInMember(name: string, { folder, fields }: Manifest, tree: Tree): Resolution {
  const subpath = `.${name.slice(packageOf(name).length)}`;
  const hasSubpaths = Object.keys(asObject(fields.exports)).some((key) => key.startsWith("."));
  const unlisted = subpath === "." ? [...leavesOf([fields.source, fields.main]), "src", "."] : [subpath];
  const targets = fields.exports
    ? mapped(hasSubpaths ? asObject(fields.exports) : { ".": fields.exports }, subpath)
    : unlisted;
  if (!targets)
    return tree.holds(join(folder, subpath)) || sourceAt(tree, join(folder, subpath)) ? {} : { missing: name };
  return (
    firstSource(
      targets.map((target) => join(folder, target)),
      tree,
    ) ?? {}
  );
}

function resolvePrivate(name: string, { folder, fields }: Manifest, file: string, tree: Tree): Resolution {
  const targets = mapped(asObject(fields.imports), name) ?? [];
  if (!targets.every((target) => target.startsWith("."))) return {};
  return resolveAmong(
    targets.map((target) => join(folder, target)),
    file,
    tree,
  );
}
