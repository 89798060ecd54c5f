import fs from "node:fs";
import { packagePath } from "../../src/core/paths.ts";

/** The licence of every package that has code in the bundles. */
export function licencesOf(inputs: string[]): string {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const file = fs.readdirSync(packagePath(folder)).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} is bundled, but has no licence file.`);
    return `${folder.split("node_modules/").at(-1)}\n\n${fs.readFileSync(packagePath(folder, file), "utf8").trim()}\n`;
  });
  return notices.join(`\n${"-".repeat(80)}\n\n`);
}
