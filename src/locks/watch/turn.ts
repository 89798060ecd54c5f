import fs from "node:fs";
import path from "node:path";
import type { Project } from "../../config/project.ts";
import { makePrivateFolder, statOf } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { watchFolder } from "./ledger.ts";

/** Signs of a process that outlives its command. It only decides who is blamed, so a rough reading will do. */
const DETACHES = /(?<![&>|<])&(?![&>])|\b(?:nohup|setsid|disown|tmux|screen|Start-Process|Start-Job)\b/;

const markerOf = (project: Project, conversation = ""): string =>
  watchFolder(project, "background-v1", fingerprint(conversation));

export function mayDetach(command: string): boolean {
  return DETACHES.test(command.replace(/"[^"]*"/g, ""));
}

export function noteBackgroundWork(project: Project, conversation: string | undefined): void {
  const marker = markerOf(project, conversation);
  makePrivateFolder(path.dirname(marker));
  fs.writeFileSync(marker, "");
}

/** Whether the turn that now ends has left a process running. */
export function takeBackgroundWork(project: Project, conversation: string | undefined): boolean {
  const marker = markerOf(project, conversation);
  if (!statOf(marker)) return false;
  fs.rmSync(marker, { force: true });
  return true;
}
