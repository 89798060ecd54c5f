import fs from "node:fs";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { makePrivateFolder, statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { watchFolder } from "./ledger.ts";

const DETACHING = ["&", "nohup ", "setsid ", "disown", "tmux ", "screen ", "Start-Process", "Start-Job"];

const markerOf = (project: Project, conversation = ""): string =>
  watchFolder(project, "background-v1", fingerprint(conversation));

/** Whether a process may outlive the command. It only decides who is blamed, so a rough reading will do. */
export function mayDetach(command: string): boolean {
  const bare = command.replace(/"[^"]*"|&&|[<>|]&|&>/g, "");
  return DETACHING.some((sign) => bare.includes(sign));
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
