import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../../src/core/paths.ts";
import { unpacked } from "../precision/archives.ts";
import { Sandbox } from "../sandbox.ts";
import { compare } from "./measure.ts";

const SOURCES = ["rxjs@7.8.1", "zod@3.25.76", "@trpc/server@11.4.3", "@tanstack/react-query@5.83.0"];
const REPORT_MEMORY = "process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

/** The real projects' TypeScript as the packages of one workspace, repeated until it has `lines` lines. */
export function workspaceOf(lines: number): { files: Record<string, string>; count: number; total: number } {
  const files: Record<string, string> = {};
  let [count, total] = [0, 0];
  for (let at = 0; total < lines; at++) {
    const source = unpacked(SOURCES[at % SOURCES.length] ?? "");
    const read = (file: string): string => fs.readFileSync(path.join(source, file), "utf8");
    files[`packages/p${at}/package.json`] = read("package.json");
    for (const file of fs.readdirSync(path.join(source, "src"), { recursive: true, encoding: "utf8" })) {
      if (!file.endsWith(".ts")) continue;
      const text = read(`src/${file}`);
      files[`packages/p${at}/src/${file}`] = text;
      count++;
      total += text.split("\n").length;
    }
  }
  return { files, count, total };
}

export function benchmarkScan(lines: number, rounds: number): void {
  const { files, count, total } = workspaceOf(lines);
  const box = new Sandbox(files);
  let peak = 0;
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: box.root, env: box.env, encoding: "utf8", maxBuffer: 2 ** 30 });
  const parseOnly = (): void => {
    if (Number(node(packagePath("scripts/bench/parse-only.cjs"), "packages").stdout) !== count)
      throw new Error("Not all were parsed.");
  };
  const check = (): void => {
    const { stdout, stderr } = node("-r", box.path("../memory.cjs"), packagePath("dist/cli.cjs"), "check", "--json");
    if (JSON.parse(stdout).summary.files < count * 0.95) throw new Error("Not all were checked.");
    peak = Math.max(peak, ...stderr.trim().split("\n").map(Number));
  };
  try {
    box.write("../memory.cjs", REPORT_MEMORY);
    box.vibelock(["setup", "--agent", "claude-code"]);
    const dropCaches = (): void =>
      fs.rmSync(path.join(box.env.HOME, ".vibelock/projects"), { recursive: true, force: true });
    console.log(`\n## A scan of ${total.toLocaleString("en")} lines in ${count.toLocaleString("en")} files\n`);
    compare(
      [
        { name: "Parsing alone, on one thread", run: parseOnly },
        { name: "check, cold", budget: 2.5, prepare: dropCaches, run: check },
        { name: "check, repeated", budget: 0.7, run: check },
      ],
      rounds,
      1,
    );
    console.log(`\nPeak memory: ${Math.round(peak / 1024)} MB.`);
  } finally {
    box.remove();
  }
}
