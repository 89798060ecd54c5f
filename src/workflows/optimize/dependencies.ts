import fs from "node:fs";
import path from "node:path";
import { CONFIG_FILE, CONTRACT_FILE } from "../../config/project.ts";
import { attempt, hasCode } from "../../core/errors.ts";
import { listFolder } from "../../core/files.ts";
import { isWithin, realPath } from "../../core/paths.ts";
import { gitPaths } from "../../git/run.ts";
import type { Runner } from "./runner.ts";

const CACHE =
  /^(?:__pycache__|\.(?:pytest|mypy|ruff)_cache|\.tox|\.nox|\.turbo|\.nx|\.next|\.cache|\.vite(?:st|-temp)?)$/;
/** Launchers and editable installs, which name the checkout by its absolute path. */
const NAMES_CHECKOUT = /[\\/](?:\.?bin|Scripts)[\\/][^\\/]+$|\.(?:pth|egg-link)$|__editable__[^\\/]{0,255}\.py$/;
const SETTINGS = [".claude", ".codex", ".vibelock", CONFIG_FILE];
const LARGEST_SCRIPT = 256 * 1024;
const LARGEST_FILE = 512 * 1024 ** 2;

/**
 * Gives the workspace what git ignores in the checkout, such as installed packages, where it has none yet.
 * They are copies: through a link, an agent or a package manager would change the user's own.
 */
export function copyIgnored(runner: Runner): void {
  const { root } = runner.repository;
  const staging = path.join(runner.dir, ".copy");
  // Git cannot roll these back, and an old copy would lack the rules that the user has added since.
  for (const name of ignoredIn(runner.folder, SETTINGS))
    fs.rmSync(path.join(runner.folder, name), { recursive: true, force: true });
  const copied: string[] = [];
  for (const name of ignoredIn(root)) {
    const target = path.join(runner.workspace, name);
    if (name.endsWith(CONTRACT_FILE) || attempt(() => fs.lstatSync(target))) continue;
    if (!isWithin(runner.workspace, realPath(target))) continue;
    // A copy that is cut short must not look complete.
    fs.rmSync(staging, { recursive: true, force: true });
    copy(runner, path.join(root, name), staging);
    if (!attempt(() => fs.lstatSync(staging))) continue;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.renameSync(staging, target);
    copied.push(name);
  }
  if (copied.length > 0) dropUnignored(runner, copied);
}

/** The checkout may have ignore rules that the branch lacks. Such a copy would pass for the agent's, and be committed. */
function dropUnignored({ workspace }: Runner, copied: string[]): void {
  for (const file of gitPaths(workspace, ["ls-files", "-z", "--others", "--exclude-standard"]))
    if (copied.some((name) => `${file}/`.startsWith(`${name}/`)))
      fs.rmSync(path.join(workspace, file), { recursive: true, force: true });
}

/** Removes the copies that were changed after `since`, which git would neither commit nor roll back. */
export function dropChangedCopies({ workspace, repository }: Runner, since: number): void {
  const isChanged = (name: string): boolean => {
    const [own, original] = [path.join(workspace, name), path.join(repository.root, name)];
    const stats = attempt(() => fs.lstatSync(own));
    if (!stats || CACHE.test(path.basename(name))) return false;
    if (!stats.isDirectory()) return stats.mtimeMs > since;
    const names = listFolder(own);
    const isLost = (one: string): boolean => !names.includes(one) && isNeeded(path.join(original, one));
    if (stats.mtimeMs > since && listFolder(original).some(isLost)) return true;
    return isNeeded(own) && names.some((one) => isChanged(path.join(name, one)));
  };
  const isCopy = (name: string): boolean => fs.existsSync(path.join(repository.root, name));
  for (const name of ignoredIn(workspace).filter(isCopy).filter(isChanged))
    fs.rmSync(path.join(workspace, name), { recursive: true, force: true });
}

/** What an agent's own test run leaves is no part of its fix, even where the project does not ignore it. */
export function dropNewCaches({ workspace }: Runner): void {
  const files = gitPaths(workspace, ["ls-files", "-z", "--others", "--exclude-standard"]);
  const tagged = files.filter((file) => file.endsWith("/CACHEDIR.TAG")).map((file) => `${path.posix.dirname(file)}/`);
  const isCache = (file: string): boolean =>
    tagged.some((folder) => file.startsWith(folder)) ||
    file
      .split("/")
      .slice(0, -1)
      .some((name) => CACHE.test(name));
  for (const file of files.filter(isCache)) fs.rmSync(path.join(workspace, file), { recursive: true, force: true });
}

function ignoredIn(folder: string, places: string[] = []): string[] {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory", "--", ...places];
  return gitPaths(folder, args).map((name) => name.replace(/\/$/, ""));
}

function copy(runner: Runner, source: string, target: string): void {
  const { root } = runner.repository;
  const stats = attempt(() => fs.lstatSync(source));
  try {
    if (stats?.isSymbolicLink()) {
      // One step only: a virtual environment's `python` leads out through another link.
      const next = path.resolve(path.dirname(source), fs.readlinkSync(source));
      const leadsTo = path.join(realPath(path.dirname(next)), path.basename(next));
      const twin = isWithin(root, leadsTo) ? path.join(runner.workspace, path.relative(root, leadsTo)) : leadsTo;
      fs.symlinkSync(twin, target, "junction");
    } else if (stats?.isDirectory() && isNeeded(source)) {
      fs.mkdirSync(target);
      for (const name of listFolder(source)) copy(runner, path.join(source, name), path.join(target, name));
    } else if (stats?.isFile() && stats.size <= LARGEST_FILE) {
      const script = stats.size <= LARGEST_SCRIPT && NAMES_CHECKOUT.test(source) ? fs.readFileSync(source) : undefined;
      if (script?.includes(root) && !script.includes(0))
        fs.writeFileSync(target, relocated(String(script), runner), { mode: stats.mode });
      else fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
    }
  } catch (error) {
    if (!hasCode(error, "EACCES", "ENOENT")) throw error;
  }
}

function relocated(text: string, { repository: { root }, workspace }: Runner): string {
  const [head = "", ...tails] = text.split(root);
  // `/a/app-data` is not in `/a/app`.
  return head + tails.map((tail) => (/^[\w.-]/.test(tail) ? root : workspace) + tail).join("");
}

/** Not a cache, and not another worktree. */
function isNeeded(folder: string): boolean {
  const has = (mark: string): boolean => fs.existsSync(path.join(folder, mark));
  if (has("pyvenv.cfg")) return true;
  const isWorktree = attempt(() => fs.statSync(path.join(folder, ".git")).isFile());
  return !CACHE.test(path.basename(folder)) && !has("CACHEDIR.TAG") && !isWorktree;
}
