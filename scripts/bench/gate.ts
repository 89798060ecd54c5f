import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../../src/core/paths.ts";
import { Sandbox } from "../sandbox.ts";
import { compare } from "./measure.ts";
import { workspaceOf } from "./scan.ts";

const CHANGED_FILES = 50;

/** Every changed file gains an import and a function, which calls for all the guards that look across files. */
function edited(text: string, at: number): string {
  return `import { inspect } from "node:util";\n${text.replace(" === ", " !== ")}
export function describeBatch${at}(batch: { items: string[] }, limit: number): string {
  if (batch.items.length > limit + ${at}) throw new RangeError(inspect(batch));
  const names = batch.items.map((item) => item.normalize().toUpperCase());
  return names.filter((name) => name.startsWith("A")).join(", ");
}
`;
}

export function benchmarkGate(lines: number, rounds: number): void {
  const { files, count, total } = workspaceOf(lines);
  const box = new Sandbox(files);
  const check = (...args: string[]) => {
    const options = { cwd: box.root, env: box.env, encoding: "utf8", maxBuffer: 2 ** 30 } as const;
    return JSON.parse(
      spawnSync(process.execPath, [packagePath("dist/cli.cjs"), "check", "--json", ...args], options).stdout,
    );
  };
  const scan = (): void => {
    if (check().summary.files < count * 0.95) throw new Error("Not all were checked.");
  };
  const gate = (): void => {
    const { summary, findings } = check("--base-ref", "HEAD");
    if (summary.files !== CHANGED_FILES || !findings.some(({ rule }: { rule: string }) => rule.startsWith("DRIFT")))
      throw new Error("The change was not judged.");
  };
  try {
    // Spread evenly over the first four packages, one of each project.
    const sources = Object.entries(files).filter(([file]) => /^packages\/p[0-3]\/.*\.ts$/.test(file));
    for (let at = 0; at < CHANGED_FILES; at++) {
      const [file = "", text = ""] = sources[Math.floor((at * sources.length) / CHANGED_FILES)] ?? [];
      box.write(file, edited(text, at));
    }
    const prepare = (): void => fs.rmSync(path.join(box.env.HOME, ".vibelock"), { recursive: true, force: true });
    console.log(`\n## A change to ${CHANGED_FILES} files, among ${total.toLocaleString("en")} lines\n`);
    compare(
      [
        { name: "check, cold", prepare, run: scan },
        { name: "check --base-ref, after a scan", budget: 0.25, run: gate },
        { name: "check --base-ref, cold", budget: 0.25, prepare, run: gate },
      ],
      rounds,
      0,
    );
  } finally {
    box.remove();
  }
}
