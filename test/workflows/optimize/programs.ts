import fs from "node:fs";
import path from "node:path";
import type { Scratch } from "../../support/scratch.ts";

const TOOLS = ["node", "git", "sh", "bash", "env", "cat", "sleep", "dirname", "uname", "unshare", "ip", "bwrap"];

/** Leaves only common tools and these shell scripts on `PATH`, so that no agent of the machine's own can start. */
export function onlyPrograms(box: Scratch, scripts: Record<string, string>): Scratch {
  const bin = path.join(box.base, "bin");
  fs.mkdirSync(bin);
  for (const tool of TOOLS) {
    const found = box.env.PATH.split(path.delimiter)
      .map((folder) => path.join(folder, tool))
      .find((file) => fs.existsSync(file));
    if (found) fs.symlinkSync(found, path.join(bin, tool));
  }
  for (const [name, script] of Object.entries(scripts))
    fs.writeFileSync(path.join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  box.env.PATH = bin;
  return box;
}
