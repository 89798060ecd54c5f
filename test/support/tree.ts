import fs from "node:fs";
import path from "node:path";

/** Everything below `root`, to the byte: folders, links, and files with their modes. */
export function treeOf(root: string, skip: string[] = []) {
  const tree: Record<string, string> = {};
  const visit = (folder: string) => {
    for (const name of fs.readdirSync(path.join(root, folder)).sort()) {
      const file = path.join(folder, name);
      if (skip.includes(file)) continue;
      const full = path.join(root, file);
      const stats = fs.lstatSync(full);
      if (stats.isSymbolicLink()) tree[file] = `link to ${fs.readlinkSync(full)}`;
      else if (stats.isFile()) tree[file] = `${stats.mode.toString(8)} ${fs.readFileSync(full, "latin1")}`;
      else {
        tree[file] = "folder";
        visit(file);
      }
    }
  };
  visit("");
  return tree;
}
