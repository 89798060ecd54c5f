import { statOf } from "../core/files.ts";
import { oneLine } from "../core/text.ts";
import type { Edit } from "../edits/edit.ts";
import type { Action, HookEvent } from "../hosts/protocol.ts";
import { nativePath } from "../shell/places.ts";

// A host and its hooks need not spell paths alike: one may run on Windows, and the other in WSL or Git Bash.

/** `C:\work`, also as a URL's path and in the long form. */
const DRIVE = /^(?:\/|\\\\\?\\)?([a-z]):(?:[\\/]|$)/i;
const WSL_SHARE = /^\\\\wsl(?:\$|\.localhost)\\[^\\]+(?=\\)/i;
/** Where WSL puts the drives: by default, and with `root = /`. */
const MOUNTS = ["/mnt/", "/"];

/** `file` as this system spells it. `undefined` for a drive that it does not have. */
export function localPath(file: string): string | undefined {
  if (process.platform === "win32") return nativePath(file.replace(DRIVE, "$1:/"));
  const slashed = file.replaceAll("\\", "/");
  const share = WSL_SHARE.exec(file);
  if (share) return slashed.slice(share[0].length);
  const [prefix, letter] = DRIVE.exec(file) ?? [];
  if (prefix === undefined || letter === undefined) return file;
  const drive = MOUNTS.map((mount) => mount + letter.toLowerCase()).find((folder) => statOf(folder)?.isDirectory());
  return drive && `${drive}/${slashed.slice(prefix.length)}`;
}

/** `event` in this system's paths, with a notice if a file that it changes is out of reach. */
export function withLocalPaths(event: HookEvent): HookEvent {
  const isFromWindows = event.cwd !== undefined && localPath(event.cwd) !== event.cwd;
  const local = (file: string): string => {
    const found = localPath(file) ?? file;
    return isFromWindows ? found.replaceAll("\\", "/") : found;
  };
  const [cwd, workspace] = [event.cwd, event.workspace].map((folder) => folder && localPath(folder));
  const edits = event.action.kind === "change" ? event.action.edits : [];
  const lost = edits.find(({ path }) => localPath(path) === undefined);
  const fault =
    lost &&
    `${oneLine(lost.path)} is on a Windows drive that this system does not have, so its locks were not checked.`;
  return { ...event, action: moved(event.action, local), cwd, workspace, fault };
}

function moved(action: Action, local: (file: string) => string): Action {
  const movedEdit = (edit: Edit): Edit => ({
    ...edit,
    path: local(edit.path),
    ...(edit.format === "patch" && edit.moveTo !== undefined && { moveTo: local(edit.moveTo) }),
  });
  if (action.kind === "change") return { ...action, edits: action.edits.map(movedEdit) };
  if (action.kind === "read") return { ...action, paths: action.paths.map(local) };
  return action.kind === "settings" ? { ...action, path: local(action.path) } : action;
}
