import { expect, test } from "vitest";
import { DEFAULT_CONFIG, type GateConfig } from "../../src/config/config.ts";
import { projectAt } from "../../src/config/project.ts";
import { parseContract } from "../../src/contract/parse.ts";
import { inspectScope } from "../../src/gate/scope.ts";

/** `old>new` is a move. */
async function judged(names: string[], { allow, ...gate }: Partial<GateConfig> & { allow?: string[] } = {}) {
  const files = names.map((name) => {
    const [formerly = "", file = formerly] = name.split(">");
    return { file, formerly, before: "a", after: "b" };
  });
  const config = { ...DEFAULT_CONFIG, gate: { ...DEFAULT_CONFIG.gate, ...gate } };
  const contract = allow && parseContract(JSON.stringify({ version: 1, task: "Task", allow }));
  const found = await inspectScope({ context: { project: projectAt("/none"), config }, base: "", files, contract });
  return found.map(({ rule, severity, file }) => `${rule} ${severity} ${file}`);
}

const several = (folder: string, count: number) => Array.from({ length: count }, (_, at) => `${folder}/${at}.ts`);

test("a contract covers both ends of a move, and no output or bookkeeping", async () => {
  const quiet = ["src/a.ts", "dist/a.js", "package-lock.json", ".vibelock/contract.json"];
  const allow = ["src", "package.json"];
  expect(await judged([...quiet, "lib/b.ts>src/b.ts", "src/c.ts>lib/c.ts"], { allow })).toEqual([
    "SCOPE-01 error lib/c.ts",
    "SCOPE-01 error src/b.ts",
  ]);
  expect(await judged(["a.ts"], { allow, violationSeverity: "warning" })).toEqual(["SCOPE-01 warning a.ts"]);
});

test("files outside allowedPaths are warnings up to the budget", async () => {
  expect(await judged(["src/a.ts", ...several("lib", 2)], { allowedPaths: ["src"], violationBudget: 1 })).toEqual([
    "SCOPE-02 warning lib/0.ts",
    "SCOPE-02 error lib/1.ts",
  ]);
});

test("with nothing declared, only many files apart from the main area warn", async () => {
  const usual = [...several("src", 8), ...several("test", 9), ...several("docs", 9), "package.json"];
  expect(await judged([...usual, ...several("tools", 5)])).toEqual([]);
  expect(await judged([...usual, ...several("tools", 6)])).toEqual(["SCOPE-02 warning tools/0.ts"]);
});
