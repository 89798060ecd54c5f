import fs from "node:fs";
import path from "node:path";
import { attempt } from "./errors.ts";
import { asListed } from "./spelling.ts";

export function userHome(): string {
  const fromEnvironment = process.platform === "win32" ? process.env.USERPROFILE : process.env.HOME;
  return fromEnvironment || process.getBuiltinModule("node:os").homedir();
}

/** Where the runtime and all state live. */
export function vibelockHome(): string {
  return path.resolve(process.env.VIBELOCK_HOME || path.join(userHome(), ".vibelock"));
}

/** A file shipped with the package, whether this code runs from `src/core/` or from a bundle in `dist/`. */
export function packagePath(...parts: string[]): string {
  const here = import.meta.dirname;
  return path.join(here, path.basename(here) === "dist" ? ".." : "../..", ...parts);
}

/** `folder` and each folder above it, nearest first. */
export function* ancestors(folder: string): Generator<string> {
  for (let current = folder; ; current = path.dirname(current)) {
    yield current;
    if (current === path.dirname(current)) return;
  }
}

/** Resolves links and letter case in as much of the absolute path `file` as exists. */
export function realPath(file: string): string {
  for (const existing of ancestors(file)) {
    // Asking is many times cheaper than an exception.
    const real = fs.existsSync(existing) ? attempt(() => fs.realpathSync.native(existing)) : undefined;
    if (real === undefined) continue;
    return existing === file ? asListed(real) : path.join(asListed(real), path.relative(existing, file));
  }
  return file;
}

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** How a path is shown and stored: with `/`, and relative to `root` when it lies there. */
export function displayPath(root: string, file: string): string {
  return (isWithin(root, file) ? path.relative(root, file) : file).split(path.sep).join("/");
}
