import { asObject, asString, isObject, type JsonObject } from "../../../core/json.ts";
import { cached, dirname, join, type Tree } from "../tree.ts";
import { leavesOf } from "./subpaths.ts";

export interface Manifest {
  folder: string;
  fields: JsonObject;
  dependencies: Set<string>;
}

const SECTIONS = [
  "dependencies",
  "devDependencies",
  "peerDependencies",
  "peerDependenciesMeta",
  "optionalDependencies",
];

const manifestIn = cached((tree, folder): Manifest | undefined => {
  const file = join(folder, "package.json");
  const fields = tree.parsed(file, JSON.parse);
  if (!isObject(fields)) return undefined;
  return { folder, fields, dependencies: new Set(SECTIONS.flatMap((key) => Object.keys(asObject(fields[key])))) };
});

/** Every `package.json` from a folder upwards, since a workspace's root installs for its members too. */
export const manifestsFor = cached((tree, folder): Manifest[] => {
  const own = manifestIn(tree, folder);
  return [...(own ? [own] : []), ...(folder === "." ? [] : manifestsFor(tree, dirname(folder)))];
});

/** The members of the workspace whose root is a folder, by name. */
export const workspaceIn = cached((tree, root): Map<string | undefined, Manifest> => {
  const listed = tree.read(join(root, "pnpm-workspace.yaml"))?.matchAll(/^[ \t]*- +["']?([^\s"'#]+)/gm) ?? [];
  const globs = [
    ...leavesOf(manifestIn(tree, root)?.fields.workspaces),
    ...Array.from(listed, ([, glob = ""]) => glob),
  ];
  const members = globs
    .flatMap((glob) => expand(root, glob.split("/"), tree))
    .flatMap((folder) => manifestIn(tree, folder) ?? []);
  return new Map(members.map((member) => [asString(member.fields.name), member]));
});

/** A wildcard stands for every folder, and `**` for one or two levels of them. */
function expand(folder: string, [step, ...rest]: string[], tree: Tree): string[] {
  if (step === undefined) return [folder];
  if (step === "**") return [["*"], ["*", "*"]].flatMap((steps) => expand(folder, [...steps, ...rest], tree));
  const names = step.includes("*") ? tree.list(folder).filter((name) => name !== "node_modules") : [step];
  return names.flatMap((name) => expand(join(folder, name, "."), rest, tree));
}

/** `@scope/name` or `name`, without the path inside it. */
export const packageOf = (name: string): string => name.split("/", name.startsWith("@") ? 2 : 1).join("/");
