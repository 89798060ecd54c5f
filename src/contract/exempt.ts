import type { Contract } from "./contract.ts";
import { isInScope } from "./scope.ts";

/** What tools leave behind, whether or not git ignores it. */
const OUTPUT =
  /(?:^|\/)(?:\.git|node_modules|dist|__pycache__|\.\w+_cache|\.next|\.nuxt|\.svelte-kit|\.turbo|\.tox|\.venv|[^/]+\.egg-info|\.DS_Store|\.coverage)(?:\/|$)|\.(?:pyc|tsbuildinfo)$/;
/** The baseline and the user's guards decide what is enforced, so they do count. */
const BOOKKEEPING = /^\.vibelock\/(?!guards\/|baseline\.json)/;

const MANIFESTS: [lockFile: RegExp, manifest: string][] = [
  [/(?<=^|\/)(?:package-lock\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/, "package.json"],
  [/(?<=^|\/)(?:uv|poetry|pdm)\.lock$/, "pyproject.toml"],
  [/(?<=^|\/)Cargo\.lock$/, "Cargo.toml"],
  [/(?<=^|\/)go\.sum$/, "go.mod"],
];

/** Whether no scope applies to a file, as told from its path. */
export const isExempt = (file: string): boolean => OUTPUT.test(file) || BOOKKEEPING.test(file);

/** Some projects keep sources under these names, so such a folder is output only while git tracks nothing in it. */
export const possibleOutputFolder = (file: string): string | undefined =>
  /^(?:build|out|target|coverage|htmlcov)(?=\/|$)/.exec(file)?.[0];

/** A lock file goes with its manifest. */
export function isCovered(contract: Contract, file: string): boolean {
  return (
    isInScope(contract, file) ||
    MANIFESTS.some(
      ([lockFile, manifest]) => lockFile.test(file) && isInScope(contract, file.replace(lockFile, manifest)),
    )
  );
}
