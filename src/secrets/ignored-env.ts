import path from "node:path";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { ancestors } from "../core/paths.ts";
import { repositoryAt } from "../git/repository.ts";
import { git } from "../git/run.ts";
import { isEnvFile } from "./credential-files.ts";

/** Whether secrets belong in `file`, which is absolute: an env file that no commit would take along. */
export function isIgnoredEnvFile(file: string): boolean {
  if (!isEnvFile(file) && path.basename(file) !== ".envrc") return false;
  const folders = [...ancestors(path.dirname(file))].filter(statOf);
  const top = folders.find(repositoryAt);
  // Git does not call a file ignored once it tracks it.
  return top === undefined || attempt(() => git(top, ["check-ignore", "--quiet", "--", file])) !== undefined;
}
