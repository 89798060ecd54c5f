import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { projectAt } from "../../src/config/project.ts";
import type { Change } from "../../src/gate/change.ts";
import { inspectMutants } from "../../src/gate/mutation/inspect.ts";
import { chooseMutants } from "../../src/gate/mutation/select.ts";
import { testCommandFor } from "../../src/init/commands.ts";
import { CHECKOUT, vibelock } from "../support/cli.ts";
import { scratch, writeFiles } from "../support/scratch.ts";

function changeOf(added: Record<string, string>, { root = "/project", test = "", before = "" } = {}): Change {
  const config = { ...DEFAULT_CONFIG, commands: { test } };
  const files = Object.entries(added).map(([file, after]) => ({ file, formerly: file, before, after }));
  return { context: { project: projectAt(root), config }, base: "HEAD", files, contract: undefined };
}

const swaps = (change: Change) => chooseMutants(change).map(({ from, to }) => `${from} → ${to}`);

function mutate(root: string, added: Record<string, string>, test: string) {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  writeFiles(root, added);
  return inspectMutants(changeOf(added, { root, test }));
}

test.each([
  ["a.ts", 'const é = "😀" + x; if (a >= 1 && !b) n += 2;', [">= → >", ">= → <", "&& → ||", "!b → b", "+= → -="]],
  ["a.tsx", "type T = Array<true>; const a = <b>1 + 2</b>; // a < b\nconsole.log(a + 1);", []],
  ["a.js", "function f(n) { if (n > max) return max; }", ["> → <=", "max → undefined"]],
  [
    "a.py",
    "def f(a):\n    if a is not None or ok(a):\n        return True\n",
    ["is not → is", "or → and", "True → False"],
  ],
  ["a.py", 'if __name__ == "__main__":\n    run(1 + 2)\n', []],
  [
    "a.go",
    "package a\nfunc f(ok bool) int {\n\tif ok {\n\t\treturn 0\n\t}\n\treturn a * b\n}\n",
    ["ok → !ok", "0 → 1", "* → /"],
  ],
  ["a.rs", "fn f(a: Vec<u8>) -> bool { a.len() == 2 }\n#[cfg(test)]\nmod t { fn g() -> u8 { 1 + 2 } }", ["== → !="]],
  ["a.test.ts", "const a = 1 + 2;", []],
])("mutants of %s: %s", (file, text, expected) => {
  expect(swaps(changeOf({ [file]: text }))).toEqual(expected);
});

test("each language of a project gets its own test command", () => {
  const { root } = scratch({ "Cargo.toml": "", "pytest.ini": "", "go.mod": "" });
  const commands = ["a.py", "b/c.go", "d.rs", "e.ts"].map((file) => testCommandFor(root, file, DEFAULT_CONFIG)?.test);
  expect(commands).toEqual(["pytest", "go test ./...", "cargo test", undefined]);
});

test("twenty are spread over the changed lines of all files", () => {
  const long = Array.from({ length: 100 }, (_, at) => `const a${at} = b + ${at + 1};\n`).join("");
  const kept = "const kept = a - b;\n";
  const mutants = chooseMutants(changeOf({ "a.ts": `  ${kept}${long}`, "z.ts": `${kept}f(a * b);` }, { before: kept }));
  expect(mutants).toHaveLength(20);
  expect(mutants.map(({ line }) => line)).not.toContain(1);
  expect(mutants.slice(-2)).toMatchObject([{ line: 95 }, { file: "z.ts" }]);
});

test("a vacuous test is exposed and a good one is not, through a workspace's link", async () => {
  const head = 'const assert = require("assert"), { isAdult } = require("age");\n';
  const box = scratch({
    ".gitignore": "node_modules\n",
    "vacuous.test.js": `${head}assert.equal(typeof isAdult(30), "boolean"); require("fs").writeFileSync("node_modules/left", "");`,
    "good.test.js": `${head}assert(isAdult(18)); assert(!isAdult(17));`,
  }).enter();
  fs.mkdirSync(box.path("node_modules"));
  fs.symlinkSync(box.path("packages/age"), box.path("node_modules/age"));
  const added = { "packages/age/index.js": "exports.isAdult = (age) => age >= 18;\n" };
  expect(await mutate(box.root, added, "node vacuous.test.js")).toMatchObject([
    {
      rule: "MUTATE-01",
      line: 1,
      before: added["packages/age/index.js"].trim(),
      after: expect.stringContaining("age > 18"),
    },
    { after: expect.stringContaining("age < 18") },
  ]);
  expect(box.exists("node_modules/left")).toBe(false);
  expect(await mutate(box.root, added, "node good.test.js")).toEqual([]);
  expect(await mutate(box.root, added, "false")).toMatchObject([
    { message: expect.stringMatching(/^No mutant was tried/) },
  ]);
});

test.skipIf(spawnSync("python3", ["-c", "import venv"]).status !== 0)(
  "an editable install leads to the copy",
  async () => {
    const box = scratch({ "check.py": "from calc import add\nassert add(2, 3) == 5\n" });
    spawnSync("python3", ["-m", "venv", "--without-pip", box.path(".venv")]);
    const [version = ""] = fs.readdirSync(box.path(".venv/lib"));
    box.enter().write({ [`.venv/lib/${version}/site-packages/calc.pth`]: box.path("src") });
    expect(await mutate(box.root, { "src/calc.py": "def add(a, b):\n    return a + b\n" }, "python check.py")).toEqual(
      [],
    );
    expect(box.exists("src/__pycache__")).toBe(false);
  },
);

test.skipIf(process.platform === "win32").each(["SIGKILL", "SIGINT"] as const)(
  "%s in the middle of a mutant leaves no change, no process and in the end no copy",
  async (signal) => {
    const source = "export const sum = (a, b) => a + b;\n";
    const box = scratch({
      "vibelock.yaml": "version: 1\ncommands:\n  test: sh test.sh\n",
      "test.sh": 'grep -q + sum.js || { echo $$ > "$HOME/pid"; exec sleep 60; }\n',
    });
    box.write({ "sum.js": source });
    const env = { TMPDIR: fs.mkdtempSync(path.join(box.base, "tmp")) };
    const args = ["check", "--base-ref", "HEAD", "--mutate"];
    const cli = spawn(process.execPath, [path.join(CHECKOUT, "dist/cli.cjs"), ...args], {
      cwd: box.root,
      env: { ...box.env, ...env },
      stdio: "ignore",
    });
    onTestFinished(() => void cli.kill("SIGKILL"));
    const pid = () => fs.readFileSync(path.join(box.home, "pid"), "utf8").trim();
    await expect.poll(pid, { timeout: 20_000 }).toMatch(/\d/);
    cli.kill(signal);
    await once(cli, "exit");

    expect([box.read("sum.js"), box.git("status", "--porcelain", "--ignored")]).toEqual([source, "?? sum.js\n"]);
    const state = () => spawnSync("ps", ["-o", "stat=", "-p", pid()], { encoding: "utf8" }).stdout.trim();
    await expect.poll(state, { timeout: 10_000 }).toMatch(/^(?:Z.*)?$/);
    if (signal === "SIGKILL") {
      expect(fs.readdirSync(env.TMPDIR)).toHaveLength(1);
      box.commit();
      vibelock(box, args, { env });
    }
    expect(fs.readdirSync(env.TMPDIR)).toEqual([]);
  },
);
