import path from "node:path";
import type { Project } from "../config/project.ts";
import { spareFolder } from "../config/spare.ts";
import { UserError } from "../core/errors.ts";
import { makePrivateFolder } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { watchFolder } from "../watch/ledger.ts";

type Name = "owner.json" | "mutex" | "log.jsonl" | "memory.json" | "texts.json";

/** macOS allows 104 bytes, and Node cuts a longer path short without a word. */
const LONGEST_SOCKET_PATH = 100;

export const watcherFile = (project: Project, name: Name): string => watchFolder(project, "watcher-v1", name);

/** Each run has an address of its own, so that none can take over or remove another's. */
export function addressFor(project: Project, id: string): string {
  if (process.platform === "win32") return `\\\\.\\pipe\\vibelock-${id}`;
  const fits = (address: string): boolean => Buffer.byteLength(address) <= LONGEST_SOCKET_PATH;
  const usual = path.join(vibelockHome(), "run", `${id}.sock`);
  if (fits(usual)) {
    makePrivateFolder(path.dirname(usual));
    return usual;
  }
  const spare = spareFolder(project, { make: true });
  const short = spare && path.join(path.dirname(spare), `${id}.sock`);
  if (short && fits(short)) return short;
  throw new UserError("The watcher needs a socket, and both VIBELOCK_HOME and TMPDIR are too long a path for one.");
}

/** What editors write beside a file while it is open or being saved. */
export const isEditorsFile = (file: string): boolean =>
  /(?:~|\.sw[a-px]|\.crswap|\.kate-swp|\.vibelock-tmp|___jb_(?:tmp|old)___|(?:^|\/)(?:4913|\.?#[^/]*))$/.test(file);

export const isInDependencies = (file: string): boolean =>
  /(?:^|\/)(?:node_modules|\.git|\.hg|\.svn)(?:\/|$)/.test(file);
