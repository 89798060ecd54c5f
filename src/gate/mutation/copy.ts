import fs from "node:fs";
import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { isWithin, realPath } from "../../core/paths.ts";

// Tests write where compilers do not, so unlike the build check's copy this one links only installed packages.

/** Caches that could stand in for a mutated file, and would be slow to copy. */
const LEFT_OUT = /^(?:\.git|__pycache__|\.(?:pytest|mypy|ruff)_cache|\.tox|\.nox|\.turbo|\.nx|\.next|\.cache)$/;
const PACKAGE_CACHE = /^\.(?:cache|vite|vitest|vite-temp|tmp)$/;
const LARGEST_COPIED = 256 * 1024 ** 2;

/** Copies the working tree at `top`, with the files that git ignores, since tests may need those. */
export function copyTree(top: string, copy: string): void {
  const pending = [{ from: top, isInstalled: false }];
  for (const { from, isInstalled } of pending) {
    const to = path.join(copy, path.relative(top, from));
    fs.mkdirSync(to, { recursive: true });
    for (const entry of attempt(() => fs.readdirSync(from, { withFileTypes: true })) ?? []) {
      const { name } = entry;
      const [source, target] = [path.join(from, name), path.join(to, name)];
      if ((isInstalled ? PACKAGE_CACHE : LEFT_OUT).test(name)) continue;
      if (entry.isSymbolicLink()) {
        // A workspace's package must be found in the copy.
        const real = realPath(source);
        link(isWithin(top, real) ? path.join(copy, path.relative(top, real)) : real, target);
      } else if (entry.isFile()) {
        attempt(() => {
          if (fs.statSync(source).size <= LARGEST_COPIED)
            fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
        });
      } else if (entry.isDirectory() && !isWithin(source, copy)) {
        const has = (mark: string): boolean => fs.existsSync(path.join(source, mark));
        const holdsPackages = name === "node_modules" || (isInstalled && (name === ".bin" || name.startsWith("@")));
        if (holdsPackages) pending.push({ from: source, isInstalled: true });
        else if (isInstalled || has("pyvenv.cfg") || has("conda-meta")) link(source, target);
        else if (!has("CACHEDIR.TAG")) pending.push({ from: source, isInstalled: false });
      }
    }
  }
}

function link(existing: string, name: string): void {
  attempt(() => fs.symlinkSync(existing, name, "junction"));
}
