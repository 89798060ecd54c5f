import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt, hasCode, messageOf } from "../core/errors.ts";
import { fingerprint } from "../core/hash.ts";
import { stampOf } from "../watch/ledger.ts";
import { foldersOf, ignoredAmong, projectFiles } from "./folders.ts";
import { isEditorsFile, isInDependencies } from "./places.ts";

/** These systems watch a whole tree with one handle. On Linux, Node would take a watch for each file, ignored or not. */
const IS_RECURSIVE = process.platform === "darwin" || process.platform === "win32";
/** Past this many paths, a check is cheaper than asking git which of them matter. */
const MOST_SIFTED = 200;
const MOST_REMEMBERED = 10_000;

/** Notices that something in the project has changed. What it was is for the check to find out. */
export class Sensor {
  readonly #project: Project;
  readonly #onChange: () => void;
  readonly #watches = new Map<string, fs.FSWatcher>();
  readonly #ignored = new Set<string>();
  #isStale = true;
  #lastPoll = "";
  /** The paths that have changed since `take`. */
  readonly touched = new Set<string>();
  folders = new Set<string>();
  isPolling: boolean;
  /** Why it polls, when that was not asked for. */
  failure: string | undefined;

  constructor(project: Project, isPolling: boolean, onChange: () => void) {
    this.#project = project;
    this.isPolling = isPolling;
    this.#onChange = onChange;
  }

  /** Whether anything that git does not ignore has changed. From now on, new folders are watched too. */
  take(): boolean {
    const touched = [...this.touched];
    this.touched.clear();
    const ignored = ignoredAmong(this.#project, touched.length > MOST_SIFTED ? [] : touched);
    if (this.#ignored.size > MOST_REMEMBERED) this.#ignored.clear();
    for (const file of ignored) this.#ignored.add(file);
    const changed = touched.filter((file) => !ignored.has(file));
    if (changed.some((file) => path.posix.basename(file) === ".gitignore")) this.forget();
    const mayBeFolder = (file: string): boolean => this.folders.has(file) || this.#entry(file)?.isDirectory() === true;
    const hasGrown = !this.isPolling && (this.#isStale || changed.some(mayBeFolder)) && this.#arrange();
    return changed.length > 0 || hasGrown;
  }

  /** For when what git ignores may have changed. */
  forget(): void {
    this.#ignored.clear();
    this.#isStale = true;
  }

  /** Whether any file differs from the last time that this was asked. */
  poll(): boolean {
    const last = this.#lastPoll;
    const stamps = projectFiles(this.#project).map((file) => file + stampOf(this.#entry(file)));
    this.#lastPoll = fingerprint(stamps.join());
    return last !== this.#lastPoll;
  }

  close(isWanted: (folder: string) => boolean = () => false): void {
    for (const [folder, watch] of this.#watches) {
      if (isWanted(folder)) continue;
      watch.close();
      this.#watches.delete(folder);
    }
  }

  #entry(file: string): fs.Stats | undefined {
    return attempt(() => fs.lstatSync(path.join(this.#project.root, file), { throwIfNoEntry: false }));
  }

  /** Whether a folder is watched that was not. */
  #arrange(): boolean {
    this.folders = foldersOf(this.#project);
    this.close((folder) => this.folders.has(folder));
    const missing = (IS_RECURSIVE ? ["."] : [...this.folders]).filter((folder) => !this.#watches.has(folder));
    const added = missing.filter((folder) => !this.isPolling && this.#watch(folder));
    // A folder made inside one of these before it was watched has gone unnoticed.
    const hasGap = added.some((folder) => Date.now() - (this.#entry(folder)?.ctimeMs ?? 0) < 2000);
    this.#isStale = hasGap;
    if (hasGap) this.#onChange();
    return added.length > 0;
  }

  #watch(folder: string): boolean {
    try {
      const watch = fs.watch(path.join(this.#project.root, folder), { recursive: IS_RECURSIVE }, (kind, name) =>
        this.#notice(kind, path.posix.join(folder, name?.replaceAll(path.sep, "/") ?? "")),
      );
      this.#watches.set(folder, watch);
      watch.on("error", (error) => this.#giveUp(error));
      return true;
    } catch (error) {
      if (!hasCode(error, "ENOENT", "ENOTDIR", "EACCES")) this.#giveUp(error);
      return false;
    }
  }

  #notice(kind: string, file: string): void {
    const isOutside = !this.folders.has(path.posix.dirname(file));
    if (isOutside || this.#ignored.has(file) || isInDependencies(file) || isEditorsFile(file)) return;
    // A watch stays with the folder that was moved or removed, not with its name.
    if (kind === "rename" && this.#watches.has(file)) this.close((folder) => !`${folder}/`.startsWith(`${file}/`));
    this.touched.add(file);
    this.#onChange();
  }

  /** Hands every watch back, as editors need them too. */
  #giveUp(error: unknown): void {
    this.close();
    this.isPolling = true;
    const cause = hasCode(error, "ENOSPC", "EMFILE")
      ? "The system's limit on file watches is reached"
      : messageOf(error);
    this.failure = `${cause}, so the watcher polls, which is slower. On Linux, raise the fs.inotify limits and restart it.`;
  }
}
