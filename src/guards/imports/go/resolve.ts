import type { Import, Resolution } from "../dialect.ts";
import { mayBeAbsent } from "../generated.ts";
import { cached, dirname, foldersAbove, join, type Tree } from "../tree.ts";

interface Module {
  name: string;
  /** Absent for one that is downloaded. */
  folder?: string;
}

const wordsByLine = (text = ""): string[][] =>
  text.split("\n").map((line) =>
    line
      .replace(/\/\/.*|"/g, "")
      .trim()
      .split(/\s+/),
  );

const moduleIn = (folder: string, tree: Tree): Module[] =>
  wordsByLine(tree.read(join(folder, "go.mod"))).flatMap(([word, name]) =>
    word === "module" && name ? { name, folder } : [],
  );

/** The modules that code under a `go.mod` can import, with the longest names first. */
const modulesFor = cached((tree, root): Module[] => {
  const lines = wordsByLine(tree.read(join(root, "go.mod"))).map((words) =>
    words.filter((word) => !/^(require|replace)$/.test(word)),
  );
  const replaced = lines.flatMap(([name = "", ...rest]) => {
    const target = rest.at(-1) ?? "";
    return rest.includes("=>") && target.startsWith(".") ? { name, folder: join(root, target) } : [];
  });
  const required = lines.flatMap(([name = "", version]) => (/^v\d/.test(version ?? "") ? { name } : []));
  const used = foldersAbove(join(root, "go.mod")).flatMap((folder) =>
    wordsByLine(tree.read(join(folder, "go.work"))).flatMap((words) =>
      moduleIn(join(folder, words.at(-1) || "-"), tree),
    ),
  );
  return [...moduleIn(root, tree), ...used, ...replaced, ...required].sort((a, b) => b.name.length - a.name.length);
});

/** The files that importing a folder brings in. */
export const packageFiles = cached((tree, folder): string[] => {
  const listed = tree.list(folder).map((name) => join(folder, name));
  const files = listed.some((file) => file.endsWith(".go")) ? listed : (tree.sources().get(folder) ?? []);
  return files.filter((file) => file.endsWith(".go") && !file.endsWith("_test.go"));
});

export function resolveGo({ path }: Import, file: string, tree: Tree): Resolution {
  const root = foldersAbove(file).find((folder) => tree.has(join(folder, "go.mod")));
  // The go command passes over folders whose names start with `_`.
  if (root === undefined || /(^|\/)_/.test(dirname(file))) return {};
  const modules = modulesFor(tree, root);
  const owns = ({ name }: Module): boolean => path === name || path.startsWith(`${name}/`);
  const module = modules.find(owns);
  if (!module) {
    const isStandard = !/^[^/.]+\./.test(path);
    const manifest = join(root, "go.mod");
    // In a workspace, what one module requires serves them all.
    const isShared = modules.some(({ folder }) => folder !== undefined && modulesFor(tree, folder).some(owns));
    return isStandard || isShared ? {} : { undeclared: { name: path, manifest } };
  }
  if (module.folder === undefined) return {};
  const folder = join(module.folder, `.${path.slice(module.name.length)}`);
  const files = packageFiles(tree, folder);
  if (files.length > 0) return { files };
  // A folder of other files, such as `.proto`, is where a generator writes.
  const awaitsCode = tree.list(folder).some((name) => name.includes(".") && !name.endsWith(".md"));
  return awaitsCode || mayBeAbsent(join(folder, "doc.go"), file, tree) ? {} : { missing: folder };
}
