import { spawnSync } from "node:child_process";
import path from "node:path";
import type { Scratch } from "./scratch.ts";

export const CHECKOUT = path.resolve(import.meta.dirname, "../..");

/** Runs the built CLI in a scratch project, with its scratch HOME. */
export function vibelock(box: Scratch, args: string[], { cwd = box.root, env = {}, input = "" } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [path.join(CHECKOUT, "dist/cli.cjs"), ...args], {
    cwd,
    env: { ...box.env, ...env },
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
