import type { Import, Resolution } from "../dialect.ts";
import { basename, cached, dirname, foldersAbove, join, type Tree } from "../tree.ts";
import { declaredFor, isInstalledFrom } from "./manifests.ts";
import { isPackage, moduleAt, resolveBelow } from "./modules.ts";
import { isStandard } from "./standard-library.ts";

/** The folders that are likely on the search path of a folder's code, nearest first. */
const rootsFor = cached((tree, folder) =>
  foldersAbove(join(folder, "file"))
    .flatMap((one) => [one, ...["src", "lib"].map((name) => join(one, name)).filter((root) => tree.holds(root))])
    .filter((root) => root === "." || basename(root) === "src" || !isPackage(root, tree)),
);

/** The names that some other search path, such as a sibling project's, could make importable. */
const topLevelNames = cached((tree) => {
  const entries = [...tree.sources().values()]
    .flat()
    .filter((file) => file.endsWith(".py"))
    .flatMap((file) => [file.slice(0, -".py".length), ...foldersAbove(file)]);
  return new Set([...new Set(entries)].filter((one) => !isPackage(dirname(one), tree)).map((one) => basename(one)));
});

export function resolvePython({ path, names = [], kind }: Import, file: string, tree: Tree): Resolution {
  const dots = /^\.*/.exec(path)?.[0].length ?? 0;
  const steps = path.slice(dots).split(".").filter(Boolean);
  if (dots > 0) return resolveBelow(join(dirname(file), "../".repeat(dots - 1), "."), steps, names, file, tree);
  const [top = ""] = steps;
  if (isStandard(top)) return {};

  const roots = rootsFor(tree, dirname(file)).filter(
    (root) => ![undefined, file].includes(moduleAt(tree, join(root, top))) || tree.holds(join(root, top)),
  );
  const attempts = roots.map((root) => resolveBelow(root, steps, names, file, tree));
  const found = attempts.find(({ missing }) => !missing);
  if (found) return found;

  const { manifest, distributions, supplies } = declaredFor(tree, dirname(file));
  if (supplies(top)) return {};
  // A folder without `__init__.py` loses to an installed package of its name, as `alembic/` is meant to.
  const isUnrivalled = manifest !== undefined || /^(src|app)\//.test(file);
  const isOurs = (root: string): boolean =>
    moduleAt(tree, join(root, top)) !== undefined || (isUnrivalled && file.startsWith(`${join(root, top)}/`));
  if (roots.length > 0) return attempts[roots.findIndex(isOurs)] ?? {};

  // A package that only some users have is by custom imported inside a function, or for types alone.
  if (!manifest || kind) return {};
  const isLocal =
    ![undefined, file].includes(moduleAt(tree, join(dirname(file), top))) || topLevelNames(tree, "").has(top);
  return isLocal || isInstalledFrom(distributions, top, file, tree) ? {} : { undeclared: { name: top, manifest } };
}
