import fs from "node:fs";
import path from "node:path";
import { CONTRACT_FILE, type Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText, statOf, writeAtomically } from "../core/files.ts";
import { decodeText } from "../core/text.ts";
import { git } from "../git/run.ts";
import type { Contract } from "./contract.ts";
import { isInherited, isSameText, placeOf } from "./origin.ts";
import { parseContract } from "./parse.ts";

/** Something that is there but is not text counts as broken, not as missing. */
export function contractText(project: Project): string | undefined {
  const file = path.join(project.root, CONTRACT_FILE);
  return statOf(file) && (readText(file) ?? "");
}

/** Also one that came with a branch: it does not bind this working tree, but the gate asks for its commands. */
export function storedContract(project: Project): Contract | undefined {
  const text = contractText(project);
  return text === undefined ? undefined : parseContract(text);
}

/**
 * The contract that binds this working tree, or with `base` the one that governs the change since that commit.
 * A broken one is a `UserError`.
 */
export function readContract(project: Project, base?: string): Contract | undefined {
  const text = contractText(project);
  if (text === undefined) return undefined;
  if (base === undefined) {
    const contract = parseContract(text);
    return isInherited(project, contract, text) ? undefined : contract;
  }
  const blob = attempt(() => git(project.root, ["cat-file", "blob", `${base}:./${CONTRACT_FILE}`]));
  const atBase = blob && decodeText(blob)?.text;
  if (atBase === undefined || !isSameText(atBase, text)) return parseContract(text);
  // Committing in the middle of a task does not end it.
  const contract = attempt(() => parseContract(text));
  const { checkout, branch } = placeOf(project);
  return contract?.opened?.checkout === checkout && contract.opened.branch === branch ? contract : undefined;
}

/** `undefined` drops it. */
export function writeContract(project: Project, contract: Contract | undefined): void {
  const file = path.join(project.root, CONTRACT_FILE);
  if (contract) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, `${JSON.stringify(contract, null, 2)}\n`);
  } else {
    fs.rmSync(file, { force: true });
    attempt(() => fs.rmdirSync(path.dirname(file)));
  }
}
