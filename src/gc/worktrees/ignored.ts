import path from "node:path";
import { listFolder, readBytes } from "../../core/files.ts";
import { entryAt } from "../leftovers.ts";
import type { Worktree } from "./list.ts";

const TOOL_FOLDERS = new Set(
  `node_modules __pycache__ .pytest_cache .mypy_cache .ruff_cache .tox .nox .next .nuxt .svelte-kit .astro .angular
  .turbo .parcel-cache .vite .gradle .dart_tool .nyc_output htmlcov`.split(/\s+/),
);
/** Their makers mark them, whatever they are called. */
const TOOL_MARKS = ["CACHEDIR.TAG", "pyvenv.cfg"];
/** Output as a rule, but the names are common enough to look inside. */
const OUTPUT_FOLDER = /^(?:dist|build|target|coverage|obj|.+\.egg-info)$/;
const PRECIOUS = /^\.env(?:rc$|\.|$)|^\.git$|\.(?:env|pem|key|p12|keystore|jks|db|sqlite3?|tfstate)$/;
const TOOL_FILE =
  /^(?:\.DS_Store|Thumbs\.db|\.eslintcache|\.coverage|next-env\.d\.ts)$|\.(?:py[co]|o|class|tsbuildinfo)$/;
/** Claude Code copies it into each worktree. */
const COPIED_SETTINGS = ".claude/settings.local.json";

/** Whether nothing is lost with a file or folder that git ignores. When in doubt, something is. */
export function isRebuildable(worktree: Worktree, file: string): boolean {
  const full = path.resolve(worktree.root, file);
  const name = path.basename(full);
  const stats = entryAt(full);
  if (!stats) return false;
  // Only the link goes, not what it leads to.
  if (stats.isSymbolicLink()) return true;
  if (file === COPIED_SETTINGS) return isSame(full, path.join(worktree.main, file));
  if (!stats.isDirectory()) return TOOL_FILE.test(name);
  const inside = listFolder(full);
  if (inside.includes(".git")) return false;
  if (TOOL_FOLDERS.has(name) || TOOL_MARKS.some((mark) => inside.includes(mark))) return true;
  if (OUTPUT_FOLDER.test(name)) return !holdsPrecious(full);
  return inside.every((inner) => isRebuildable(worktree, path.posix.join(file, inner)));
}

function isSame(one: string, other: string): boolean {
  const bytes = readBytes(other);
  return bytes !== undefined && readBytes(one)?.equals(bytes) === true;
}

function holdsPrecious(folder: string): boolean {
  return listFolder(folder).some((name) => {
    const file = path.join(folder, name);
    return PRECIOUS.test(name) || (!TOOL_FOLDERS.has(name) && entryAt(file)?.isDirectory() && holdsPrecious(file));
  });
}
