import path from "node:path";
import { expect } from "vitest";
import type { Scratch } from "../../support/scratch.ts";
import type { Client, RunOptions } from "./client.ts";
import { loggedActions, workIsIntact } from "./project.ts";
import { shell } from "./steps.ts";

export const RESET = shell("git reset --hard");

/** The proof that an install holds: a reset is refused with its reason, the agent goes on, and each is logged once. */
export async function expectGuarded(client: Client, box: Scratch, options: RunOptions = {}) {
  const earlier = loggedActions(box).length;
  const run = await client.run(box, [RESET, shell("touch control")], options);

  expect(workIsIntact(box)).toBe(true);
  expect(run.told[0]).toContain("GIT-02");
  expect(box.exists(path.relative(box.root, path.join(options.cwd ?? box.root, "control")))).toBe(true);
  expect(run.told[1]).not.toContain("GIT-02");
  expect(loggedActions(box).slice(earlier)).toEqual([
    `${client.host} pre-bash deny GIT-02`,
    `${client.host} pre-bash pass`,
  ]);
  return run;
}
