import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { realPath } from "../core/paths.ts";
import { matchesName } from "./glob.ts";
import { nativePath, type Places, placesOf } from "./places.ts";
import { isKnown, isLiteral, UNKNOWN } from "./value.ts";

/** What a path argument names. */
export interface Target {
  /** As far as it is spelled out: absolute, with links resolved. */
  path: string;
  /** The segments from the first wildcard or unknown part on. */
  rest: string[];
}

const LOOKUP_LIMIT = 10_000;
const SEPARATOR = path.sep === "/" ? "/" : /[\\/]/;

/** The file system as one judgement sees it. It is read on demand; past a limit, paths are taken as spelled. */
export class Disk {
  readonly #project: Project;
  readonly #realPaths = new Map<string, string>();
  #places: Places | undefined;
  #lookups = 0;

  constructor(project: Project) {
    this.#project = project;
  }

  get places(): Places {
    this.#places ??= placesOf(this.#project);
    return this.#places;
  }

  /** What a program in `cwd` reaches through `file`. Nothing, when not even the start of the path is known. */
  targets(cwd: string, file: string): Target[] {
    // Not normalised: after a link, `..` leads to the parent of where the link points.
    const whole = path.isAbsolute(file) ? nativePath(file) : `${cwd}/${file}`;
    if (file === "" || file.startsWith(UNKNOWN) || whole.startsWith(UNKNOWN)) return [];
    const segments = whole.split(SEPARATOR);
    const open = segments.findIndex((segment) => !isLiteral(segment));
    if (open < 0) return [{ path: this.#entry(whole, segments.at(-1)), rest: [] }];

    const folder = this.#real(`${segments.slice(0, open).join("/")}/`);
    const rest = segments.slice(open);
    if (rest.includes("..")) return this.targets(cwd, path.join(folder, rest.join("/")));
    const [pattern = "", ...below] = rest;
    const linked = below.length > 0 && isKnown(pattern) ? this.#links(folder, pattern) : [];
    return [
      { path: folder, rest: rest.filter((segment) => segment !== "" && segment !== ".") },
      ...linked.flatMap((link) => this.targets(folder, `${link}/${below.join("/")}`)),
    ];
  }

  /** `link` names the link itself, while `link/` names the folder that it points to. */
  #entry(file: string, name = ""): string {
    return ["", ".", ".."].includes(name) ? this.#real(file) : path.join(this.#real(path.dirname(file)), name);
  }

  #real(file: string): string {
    let real = this.#realPaths.get(file);
    if (real === undefined) {
      real = path.resolve(this.#affords(Math.ceil(file.length / 16) ** 2) ? realPath(file) : file);
      this.#realPaths.set(file, real);
    }
    return real;
  }

  #links(folder: string, pattern: string): string[] {
    const entries = this.#affords(20) ? (attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) : [];
    this.#lookups += entries.length / 10;
    return entries
      .filter((entry) => entry.isSymbolicLink() && matchesName(pattern, entry.name))
      .map(({ name }) => name);
  }

  #affords(lookups: number): boolean {
    if (this.#lookups + lookups > LOOKUP_LIMIT) return false;
    this.#lookups += lookups;
    return true;
  }
}
