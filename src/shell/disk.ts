import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { realPath, vibelockHome } from "../core/paths.ts";
import { gitPaths } from "../git/run.ts";
import { matchesName } from "./glob.ts";
import { nativePath, type Places, placesOf } from "./places.ts";
import type { Target } from "./target.ts";
import { EVERY_NAME, isKnown, isLiteral, UNKNOWN } from "./value.ts";

const LOOKUP_LIMIT = 10_000;
/** For all the runs of git together. */
const GIT_LIMIT_MS = 2000;
const SEPARATOR = path.sep === "/" ? "/" : /[\\/]/;

/** The file system as one judgement sees it. It is read on demand; past a limit, paths are taken as spelled. */
export class Disk {
  readonly project: Project;
  readonly #realPaths = new Map<string, string>();
  #places: Places | undefined;
  #stateFolders: string[] | undefined;
  readonly #answers = new Map<string, string[] | undefined>();
  #lookups = 0;
  #gitTime = 0;

  constructor(project: Project) {
    this.project = project;
  }

  get places(): Places {
    this.#places ??= placesOf(this.project);
    return this.#places;
  }

  /** Where vibelock keeps its state, and the link that leads there if there is one. */
  get stateFolders(): string[] {
    const folder = vibelockHome();
    this.#stateFolders ??= [
      ...new Set([realPath(folder), path.join(realPath(path.dirname(folder)), path.basename(folder))]),
    ];
    return this.#stateFolders;
  }

  isFolder(cwd: string, file: string, followsLink: boolean): boolean {
    const [target] = this.targets(cwd, file, followsLink);
    if (target?.rest.length !== 0 || !this.#affords(1)) return false;
    return attempt(() => fs.lstatSync(target.path, { throwIfNoEntry: false }))?.isDirectory() ?? false;
  }

  /**
   * What a program in `cwd` reaches through `file`, past a link at its very end only with `followsLink`.
   * Nothing, when not even the start of the path is known.
   */
  targets(cwd: string, file: string, followsLink = false): Target[] {
    // Not normalised: after a link, `..` leads to the parent of where the link points.
    const whole = path.isAbsolute(file) ? nativePath(file) : `${cwd}/${file}`;
    if (file === "" || file.startsWith(UNKNOWN) || whole.startsWith(UNKNOWN)) return [];
    const segments = whole.split(SEPARATOR);
    const open = segments.findIndex((segment) => !isLiteral(segment));
    if (open < 0) return [{ path: followsLink ? this.#real(whole) : this.#entry(whole, segments.at(-1)), rest: [] }];

    const folder = this.#real(`${segments.slice(0, open).join("/")}/`);
    const rest = segments.slice(open);
    if (rest.includes("..")) return this.targets(cwd, path.join(folder, rest.join("/")), followsLink);
    const [pattern = "", ...below] = rest;
    const linked = (below.length > 0 || followsLink) && isKnown(pattern) ? this.#links(folder, pattern) : [];
    return [
      { path: folder, rest: rest.filter((segment) => segment !== "" && segment !== ".") },
      ...linked.flatMap((link) => this.targets(folder, [link, ...below].join("/"), followsLink)),
    ];
  }

  /** The existing folders that go with `target`. One whose every entry goes counts too. */
  foldersAt({ path: start, rest }: Target): string[] {
    const patterns = rest.map((pattern) => pattern.replace(/\uFDD0[\uFDD8-\uFDEF]*/g, EVERY_NAME));
    while (patterns.length > 0 && patterns.at(-1)?.replaceAll(EVERY_NAME, "") === "") patterns.pop();
    const below = (folder: string, pattern: string): string[] =>
      this.#entries(folder)
        .filter((entry) => entry.isDirectory() && matchesName(pattern, entry.name))
        .map(({ name }) => path.join(folder, name));
    const isThere = attempt(() => fs.lstatSync(start, { throwIfNoEntry: false }))?.isDirectory();
    return patterns.reduce(
      (found, pattern) => found.flatMap((folder) => below(folder, pattern)),
      isThere ? [start] : [],
    );
  }

  /** The records that a read-only run of git prints; `undefined` if it fails, or time has run out. */
  git(folder: string, args: string[]): string[] | undefined {
    const key = [folder, ...args].join("\0");
    if (!this.#answers.has(key) && this.#gitTime < GIT_LIMIT_MS && isLiteral(folder)) {
      const start = Date.now();
      this.#answers.set(
        key,
        attempt(() => gitPaths(folder, args, { timeoutMs: GIT_LIMIT_MS - this.#gitTime })),
      );
      this.#gitTime += Date.now() - start;
    }
    return this.#answers.get(key);
  }

  /** `link` names the link itself, while `link/` names the folder that it points to. */
  #entry(file: string, name = ""): string {
    if (["", ".", ".."].includes(name)) return this.#real(file);
    const entry = path.join(this.#real(path.dirname(file)), name);
    const stats = this.#affords(1) ? attempt(() => fs.lstatSync(entry, { throwIfNoEntry: false })) : undefined;
    // On a disk that ignores letter case, `.GIT` is `.git`.
    return stats && !stats.isSymbolicLink() ? realPath(entry) : entry;
  }

  #real(file: string): string {
    let real = this.#realPaths.get(file);
    if (real === undefined) {
      real = path.resolve(this.#affords(Math.ceil(file.length / 16) ** 2) ? realPath(file) : file);
      this.#realPaths.set(file, real);
    }
    return real;
  }

  #entries(folder: string): fs.Dirent[] {
    const entries = this.#affords(20) ? (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) : [];
    this.#lookups += entries.length / 10;
    return entries;
  }

  #links(folder: string, pattern: string): string[] {
    return this.#entries(folder)
      .filter((entry) => entry.isSymbolicLink() && matchesName(pattern, entry.name))
      .map(({ name }) => name);
  }

  #affords(lookups: number): boolean {
    if (this.#lookups + lookups > LOOKUP_LIMIT) return false;
    this.#lookups += lookups;
    return true;
  }
}
