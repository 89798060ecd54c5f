import { restoreFixture } from "../../scripts/surface/fixtures.ts";
import { projectAt } from "../../src/config/project.ts";
import { scratch } from "../support/scratch.ts";

/** A project and a HOME as an earlier vibelock left them. */
export function restored(name: string) {
  const box = scratch({}, { name: "shop" }).enter();
  restoreFixture(name, box.base);
  return { ...box, project: projectAt(box.root) };
}

export const EVER = new Date(0);
