import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { SHOP } from "../workflows/preflight/shop.ts";

test("preflight's verify commands run from a subfolder, and fail after a breach", () => {
  const box = scratch(SHOP, { name: "it's a shop" });
  const cwd = box.path("src");
  const { constraints } = JSON.parse(vibelock(box, ["preflight", "shop/cart.ts", "--json"], { cwd }).stdout);
  const run = (id: string) =>
    spawnSync("sh", ["-c", constraints.find((one) => one.id === id).verify], { cwd, env: box.env }).status;
  expect(["lock-1", "protected-1", "command-1"].map(run)).toEqual([0, 0, 0]);
  const cart = `import "../web/page.ts";\n${SHOP["src/shop/cart.ts"].replace("19", "7")}`;
  box.write({ "src/shop/cart.ts": cart, "src/db/schema.ts": "export const ORDERS = 2;\n" });
  expect(["lock-1", "protected-1", "layer-1"].map(run)).toEqual([1, 1, 1]);
});

test("a plan is started, resumed from its file and finished", () => {
  const box = scratch({ "go.mod": "module x\n" });
  const run = (...args: string[]) => vibelock(box, ["exec-plan", ...args]);
  expect(run("init", "Export to CSV", "--step", "M1: Parse", "--step", "M2: Write").status).toBe(0);
  run("update", "--done", "m1", "--section", "concrete steps", "--text", "### M2: Write\n\nEdit `csv.go`.");
  expect(run("status").stdout).toMatch(/active, 1 of 4 done.*Next: 2 \(line 16\) M2: Write\n {2}Edit `csv.go`/s);
  const { plan } = JSON.parse(run("update", "--done", "2", "--done", "go test", "--done", "v2", "--json").stdout);
  expect(plan).toMatchObject({ file: "docs/plans/export-to-csv.md", status: "done", next: null });
});

test("route counts staged, edited and new files, but no lock file", () => {
  const box = scratch({ "src/a.py": "", "src/b.py": "" });
  box.write({ "src/a.py": "x = 1\n", "src/auth.py": "", "uv.lock": "" });
  expect(JSON.parse(vibelock(box, ["route", "Add tests for b.py", "--json"]).stdout)).toMatchObject({
    schema: 1,
    agent: "tdd-guide",
    depth: "preflight",
    reviewers: ["security-reviewer", "python-reviewer"],
    files: ["src/b.py", "src/a.py", "src/auth.py"],
  });
});
