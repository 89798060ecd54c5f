import os from "node:os";
import { findDrift } from "../../../src/gate/drift/find.ts";

export { versionsIn } from "../../../scripts/precision/cases.ts";

export type Extension = "ts" | "py" | "go" | "rs";

/** A file with `body` at the start of a function that goes on to do some work. */
export const INSIDE: Record<Extension, (body: string) => string> = {
  ts: (body) => `export async function pay(user, amount, items) {\n  ${body}\n  return send(user, amount, items);\n}\n`,
  py: (body) =>
    `def pay(user, amount, items):\n    ${body.replaceAll("\n", "\n    ")}\n    return send(user, amount, items)\n`,
  go: (body) =>
    `package shop\n\nfunc Pay(user *User, amount int, items []Item) error {\n\t${body}\n\treturn send(user, amount, items)\n}\n`,
  rs: (body) =>
    `pub fn pay(user: &User, amount: i64, items: &[Item]) -> Result<()> {\n    ${body}\n    send(user, amount, items)\n}\n`,
};

/** The rules that fire on a change, given as each file's text before and after. */
export function rulesFor(files: Record<string, [string | undefined, string | undefined]>): string[] {
  const changed = Object.entries(files).map(([file, [before, after]]) => ({ file, formerly: file, before, after }));
  return findDrift(changed, os.devNull).map(({ rule }) => rule);
}

export function rulesInside(extension: Extension, before: string, after: string): string[] {
  return rulesFor({ [`src/pay.${extension}`]: [INSIDE[extension](before), INSIDE[extension](after)] });
}
