import type { Focus, Index, ProjectCheck } from "../extension.ts";
import { hasRole } from "../roles.ts";
import { dialectOf, vouchedExtractor } from "./facts.ts";
import { type Link, linksInFocus, oncePerFile, oncePerStatement, spotAt, treeOf } from "./links.ts";
import { foldersAbove, join, type Tree } from "./tree.ts";

/** Code that is data for a test or a generator, and is not meant to resolve where it lies. */
const SPECIMEN =
  /(^|\/)_{0,9}(fixtures?|testdata|snapshots|templates?|[\w-]*[_-]template|tests\/(ui|compile-fail))_*\/|\{\{/;

/** JavaScript among the tests of a project that has no `package.json` is their input. */
function isForeignSample(file: string, tree: Tree): boolean {
  if (!/\.[cm]?[jt]sx?$/.test(file) || !hasRole("test", file, "")) return false;
  const isUnder = (manifest: string) => foldersAbove(file).some((one) => tree.read(join(one, manifest)) !== undefined);
  return !isUnder("package.json") && ["Cargo.toml", "go.mod", "pyproject.toml"].some(isUnder);
}

const requiredLinks = (index: Index, focus: Focus): Link[] =>
  linksInFocus(index, focus).filter(
    ({ file, entry, missing, undeclared }) =>
      (missing ?? undeclared) &&
      !entry.optional &&
      !SPECIMEN.test(file) &&
      !isForeignSample(file, treeOf(index, focus)),
  );

export const unresolvedImports: ProjectCheck = (index, focus) =>
  oncePerStatement(
    requiredLinks(index, focus).flatMap((link) => {
      const { missing, entry } = link;
      if (missing === undefined) return [];
      const spot = spotAt(link, missing, `This import ("${entry.path}") resolves to nothing: there is no ${missing}.`);
      if (!focus.inHook) return spot;
      // An agent often writes the import first and the file next.
      return {
        ...spot,
        message: `This import ("${entry.path}") does not resolve yet: there is no ${missing}.`,
        fix: "If you are about to create it, do that next. Otherwise search for the module and correct the path.",
      };
    }),
  );

export const undeclaredPackages: ProjectCheck = (index, focus) =>
  oncePerFile(
    requiredLinks(index, focus).flatMap((link) => {
      if (!link.undeclared) return [];
      const { name, manifest } = link.undeclared;
      const isVouchedFor = index
        .filesWith(vouchedExtractor, name)
        .some((file) => dialectOf(file) === dialectOf(link.file));
      return isVouchedFor ? [] : spotAt(link, name, `"${name}" is imported, but ${manifest} does not declare it.`);
    }),
  );
