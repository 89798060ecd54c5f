import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CHECKOUT } from "../support/cli.ts";
import type { Scratch } from "../support/scratch.ts";

export const TS = {
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "types": [], "lib": ["es5"], "incremental": true } }',
  ".gitignore": "node_modules\n",
};

export function addTypeScript(box: Scratch) {
  fs.mkdirSync(box.path("node_modules"));
  fs.symlinkSync(path.join(CHECKOUT, "node_modules/typescript"), box.path("node_modules/typescript"));
}

/** The folder of a real tool. Version managers' shims do not work in a scratch HOME, so each tool is asked. */
function folderOf(program: string, args: string[], below: string): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? path.join(stdout.trim(), below) : undefined;
}

export const TOOL_FOLDERS = {
  python: folderOf("python3", ["-c", "import sys; print(sys.executable)"], ".."),
  go: folderOf("go", ["env", "GOROOT"], "bin"),
  cargo: folderOf("rustc", ["--print", "sysroot"], "bin"),
};
