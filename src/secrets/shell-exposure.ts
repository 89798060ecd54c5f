import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import type { Disk } from "../shell/disk.ts";
import { matcherFor } from "../shell/glob.ts";
import type { Invocation } from "../shell/invocation.ts";
import { filesBelow, firstOf, startsOf } from "../shell/lists/files.ts";
import { listIn } from "../shell/lists/list.ts";
import { asPattern, FILTERED, shown } from "../shell/value.ts";
import { credentialKind, isEnvFile, readObjection } from "./credential-files.ts";
import { staysUnseen } from "./shell-output.ts";

const USUAL_NAMES = [".env", ".env.local", "id_rsa", "id_ed25519", "credentials"];
const SKIPPED = ["node_modules", ".git"];

/** Objects to those of the files, named or searched for, whose secrets would come out. */
export function exposures(
  files: string[],
  invocation: Invocation,
  all: Invocation[],
  disk: Disk,
  root: string,
): Objection[] {
  return files
    .flatMap((file) => (file.includes(FILTERED) ? foundBy(file, invocation.cwd, disk) : file))
    .flatMap((file) => {
      const kind = credentialKind(file);
      const isExposed = kind && holdsSecret(file) && !staysUnseen(invocation, all, isEnvFile(file));
      return isExposed ? readObjection(displayPath(root, file), kind) : [];
    });
}

/** The credential files that a `find` is after. One that only comes across them is like `grep -r`. */
function foundBy(value: string, cwd: string, disk: Disk): string[] {
  const list = listIn(value);
  if (!list || !("search" in list) || !list.search.patterns.some(isTelling)) return [];
  return startsOf(list.start, cwd, disk).flatMap((folder) => {
    const isPicked = list.search.picker(list.start, folder, false);
    const files = filesBelow(folder, (name) => SKIPPED.includes(name));
    return (
      firstOf(files, (file) => credentialKind(file) !== undefined && isPicked(file) && holdsSecret(file), disk) ?? []
    );
  });
}

function isTelling(pattern: string): boolean {
  const name = path.posix.basename(shown(pattern).toLowerCase());
  const bare = name.replaceAll("*", "");
  return bare !== "" && (credentialKind(bare) !== undefined || USUAL_NAMES.some(matcherFor(asPattern(name))));
}

/** A `.pem` file is as often a certificate. */
function holdsSecret(file: string): boolean {
  if (!attempt(() => statOf(file))?.isFile()) return false;
  return !file.endsWith(".pem") || (attempt(() => readText(file))?.includes("PRIVATE KEY") ?? true);
}
