import { git } from "./run.ts";

/**
 * Reads many files from git in one process. Each name is `<revision>:./<path>`, or `:./<path>` for the staged
 * version. `undefined` stands for one that is not there, or is no file.
 */
export function readBlobs(folder: string, names: string[]): (Buffer | undefined)[] {
  if (names.length === 0) return [];
  // The batch protocol is line by line, so it cannot name a path that has a line break.
  const input = names.map((name) => `${name.includes("\n") ? "" : name}\n`).join("");
  const output = git(folder, ["cat-file", "--batch"], { input });
  let at = 0;
  return names.map(() => {
    const end = output.indexOf(10, at);
    const [, type, size] = /^[0-9a-f]+ (\w+) (\d+)$/.exec(output.toString("utf8", at, end)) ?? [];
    at = size === undefined ? end + 1 : end + Number(size) + 2;
    return type === "blob" ? output.subarray(end + 1, at - 1) : undefined;
  });
}
