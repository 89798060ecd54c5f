import path from "node:path";
import { listFolder } from "../core/files.ts";
import type { Disk } from "../shell/disk.ts";
import { matchesName } from "../shell/glob.ts";
import type { Invocation } from "../shell/invocation.ts";
import type { InvocationCheck, ShellContext } from "../shell/judge.ts";
import { FILTERED } from "../shell/value.ts";
import { credentialKind } from "./credential-files.ts";
import { exposedFiles } from "./exposed-files.ts";

/** Asks before a command shows or sends what a credential file holds. */
export function credentialReads({ project }: ShellContext): InvocationCheck {
  return (invocation, disk, all) => {
    const files = exposedFiles(invocation).flatMap((file) =>
      file.includes(FILTERED) ? file : filesNamed(file, invocation, disk).filter(credentialKind),
    );
    if (files.length === 0) return [];
    return import("./shell-exposure.ts").then(({ exposures }) => exposures(files, invocation, all, disk, project.root));
  };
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
