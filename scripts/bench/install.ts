import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { MB } from "../../src/core/limits.ts";
import { packagePath } from "../../src/core/paths.ts";
import { Sandbox } from "../sandbox.ts";
import { compare } from "./measure.ts";

function run(program: string, args: string[], cwd: string, env = process.env): string {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

function sizeRow(name: string, place: string): string {
  const names = fs.statSync(place).isFile() ? [""] : fs.readdirSync(place, { recursive: true, encoding: "utf8" });
  const files = names.map((file) => fs.lstatSync(path.join(place, file))).filter((stats) => stats.isFile());
  return `| ${name} | ${(files.reduce((sum, { size }) => sum + size, 0) / MB).toFixed(1)} | ${files.length} |`;
}

/** Packs this checkout, installs the tarball with npm, and sets a project up with what was installed. */
export function benchmarkInstall(rounds: number): void {
  const box = new Sandbox({ "empty.cjs": "", "src/orders.py": "def total():\n    return 0\n" });
  const [prefix, state] = [path.join(box.base, "prefix"), path.join(box.env.HOME, ".vibelock")];
  const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true });
  try {
    const packed = run("npm", ["pack", "--silent", "--pack-destination", box.base], packagePath());
    const tarball = path.join(box.base, packed.trim().split("\n").at(-1) ?? "");
    const install = ["install", "--prefix", prefix, "--prefer-offline", "--no-audit", "--no-fund", tarball];
    const setUp = [path.join(prefix, "node_modules/vibelock/dist/cli.cjs"), "setup", "--agent", "claude-code"];
    console.log("\n## The install\n");
    compare(
      [
        { name: "Node on an empty file", run: () => run(process.execPath, ["empty.cjs"], box.root, box.env) },
        {
          name: "npm install, from npm's cache",
          prepare: () => remove(prefix),
          run: () => run("npm", install, box.base),
        },
        {
          name: "The first setup",
          prepare() {
            remove(state);
            box.shell("git clean -qfdx");
          },
          run: () => run(process.execPath, setUp, box.root, box.env),
        },
      ],
      rounds,
      1,
    );
    console.log("\n| Part | MB | Files |\n|---|--:|--:|");
    console.log(sizeRow("The tarball", tarball));
    console.log(sizeRow("`node_modules` after installing it", path.join(prefix, "node_modules")));
    console.log(sizeRow("The runtime that `setup` copies", path.join(state, "runtime")));
  } finally {
    box.remove();
  }
}
