import path from "node:path";
import { attempt } from "../core/errors.ts";
import { readText, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { vibelockHome } from "../core/paths.ts";
import type { Problem } from "../hosts/installer.ts";
import type { Step } from "./commit.ts";
import { blockAuthor, blockIn } from "./formats/block.ts";
import { type Scope, shown, userScope } from "./scope.ts";

/** Keeps a copy of each block that someone has written in, before `steps` replace it, and says where. */
export function saveEditedBlocks(scope: Scope, steps: Step[]): Problem[] {
  return steps.flatMap(({ path: file }): Problem[] => {
    const text = attempt(() => readText(file)) ?? "";
    const block = blockIn(file, text);
    if (block === undefined || blockAuthor(file, text) === "vibelock") return [];
    const copy = path.join(vibelockHome(), "edited-blocks", `${fingerprint(block)}.txt`);
    writePrivately(copy, `${block}\n`);
    const message = `${shown(scope, file)} had been edited between vibelock's markers, and setup rewrites those lines.`;
    const fix = `They are kept in ${shown(userScope(), copy)}. Put your own lines outside the markers.`;
    return [{ severity: "warning", message, fix }];
  });
}
