import path from "node:path";
import type { Project } from "../../config/project.ts";
import { statOf } from "../../core/files.ts";
import { filesNamedIn } from "../route/files.ts";

/** The slash command takes the change in words, so people type a sentence where the CLI takes paths. */
export function splitRequest(project: Project, given: string[], cwd: string): { paths: string[]; task?: string } {
  const isSentence = (text: string): boolean =>
    /^[^\s\\/]+\s+\S/.test(text) &&
    !/^[A-Z]\S*(?: [A-Z\d]\S*)*\.\w+$|^\S+\.\w+,/.test(text) &&
    ![cwd, project.root].some((from) => statOf(path.resolve(from, text)));
  const task = given.filter(isSentence).join(" ");
  if (!task) return { paths: given };
  const named = filesNamedIn(task, project).filter((file) => !/^(?:\/|\.\.\/)/.test(file));
  return { paths: [...given.filter((text) => !isSentence(text)), ...named], task };
}
