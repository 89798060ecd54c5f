import ignore from "ignore";
import { cached, foldersAbove, join, type Tree } from "./tree.ts";

const OUTPUT_FOLDER = /(^|\/)(dist|build|out|target|node_modules|vendor|\.[\w-]+)(\/|$)/;
const GENERATED_NAME = /(^|[/._-])(gen|generated|codegen|pb2?|grpc)([/._-]|$)/;

const ignoreRules = cached((tree, folder) => ignore().add(tree.read(join(folder, ".gitignore")) ?? ""));

/** Whether a fresh checkout may rightly lack `target`: a build makes it, git ignores it, or it is not ours. */
export function mayBeAbsent(target: string, importer: string, tree: Tree): boolean {
  if (target === ".." || target.startsWith("../") || target.startsWith("/")) return true;
  // A folder that the importer itself is in holds source, whatever its name.
  const shared = foldersAbove(importer).find((folder) => target.startsWith(`${folder}/`));
  const rest = below(shared ?? ".", target);
  if (OUTPUT_FOLDER.test(rest) || GENERATED_NAME.test(rest)) return true;
  return foldersAbove(target).some(
    (folder) => ignore.isPathValid(below(folder, target)) && ignoreRules(tree, folder).ignores(below(folder, target)),
  );
}

const below = (folder: string, file: string): string => (folder === "." ? file : file.slice(folder.length + 1));
