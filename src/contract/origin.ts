import path from "node:path";
import { CONTRACT_FILE, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { tryParseJson } from "../core/json.ts";
import { git } from "../git/run.ts";
import type { Contract } from "./contract.ts";

/** The inode of git's folder tells working trees apart, survives a move, and gives away no path. */
export function placeOf({ root, repository }: Project): NonNullable<Contract["opened"]> {
  const head = repository && readText(path.join(repository.gitDir, "HEAD"));
  return {
    checkout: fingerprint(String(statOf(repository?.gitDir ?? root)?.ino)),
    branch: /^ref: refs\/heads\/(.+)/.exec(head ?? "")?.[1]?.trim() ?? "",
  };
}

/** Whether git brought a contract here from another working tree. One that git has never seen was made here. */
export function isInherited(project: Project, contract: Contract, text: string): boolean {
  if (!project.repository || contract.opened?.checkout === placeOf(project).checkout) return false;
  // Remembered, or every edit in this clone would start git.
  const memo = path.join(project.stateDir, "inherited-contract.json");
  const record = JSON.stringify({ version: 1, contract: fingerprint(text) });
  if (attempt(() => readText(memo)) === record) return true;
  const isKnown = attempt(() => {
    const id = git(project.root, ["hash-object", "--stdin", "--path", CONTRACT_FILE], { input: text });
    return git(project.root, ["cat-file", "-e", id.toString().trim()]);
  });
  if (isKnown) attempt(() => writePrivately(memo, record));
  return isKnown !== undefined;
}

/** Line ends and layout aside. */
export function isSameText(one: string, other: string): boolean {
  const spell = (text: string): string => JSON.stringify(tryParseJson(text) ?? text.replaceAll("\r", ""));
  return spell(one) === spell(other);
}
