import path from "node:path";
import { type State, variable } from "./state.ts";

/** The stand-in for a tilde that was not quoted. */
export const TILDE = "\uFDD7";

/** Bash also expands one after the `=` of a word that looks like an assignment. */
const LEADING = /^(\w+=)?\uFDD7([\w.+-]*)(?=\/|$)/;

export function expandTilde(word: string, state: State): string {
  if (!word.includes(TILDE)) return word;
  return word
    .replace(LEADING, (_, name: string | undefined, user: string) => (name ?? "") + folderOf(user, state))
    .replaceAll(TILDE, "~");
}

function folderOf(user: string, state: State): string {
  if (user === "+") return state.cwd;
  if (user === "-") return variable(state, "OLDPWD");
  // Someone else's home is not looked up: wherever it lies, it is not the project.
  return user === "" || user === process.env.USER ? variable(state, "HOME") : path.posix.join("/home", user);
}
