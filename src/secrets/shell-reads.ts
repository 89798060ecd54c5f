import path from "node:path";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import type { Disk } from "../shell/disk.ts";
import { matchesName } from "../shell/glob.ts";
import type { Invocation } from "../shell/invocation.ts";
import type { InvocationCheck, ShellContext } from "../shell/judge.ts";
import { credentialKind, readObjection } from "./credential-files.ts";
import { exposedFiles } from "./exposed-files.ts";

/** Asks before a command shows or sends what a credential file holds. */
export function credentialReads({ project }: ShellContext): InvocationCheck {
  return (invocation, disk) =>
    exposedFiles(invocation)
      .flatMap((file) => filesNamed(file, invocation, disk))
      .flatMap((file) => {
        const kind = credentialKind(file);
        return kind && holdsSecret(file) ? readObjection(displayPath(project.root, file), kind) : [];
      });
}

/** Both ends of a link, since either may have the telling name, and all that a last wildcard matches. */
function filesNamed(file: string, { cwd }: Invocation, disk: Disk): string[] {
  const targets = [...disk.targets(cwd, file), ...disk.targets(cwd, file, true)];
  const files = targets.flatMap(({ path: start, rest: [pattern, ...below] }) => {
    if (pattern === undefined) return start;
    const names = listFolder(start).filter((name) => matchesName(pattern, name));
    return names.map((name) => path.join(start, name, ...below));
  });
  return [...new Set(files)];
}

/** A `.pem` file is as often a certificate. */
function holdsSecret(file: string): boolean {
  if (!attempt(() => statOf(file))?.isFile()) return false;
  return !file.endsWith(".pem") || (attempt(() => readText(file))?.includes("PRIVATE KEY") ?? true);
}
