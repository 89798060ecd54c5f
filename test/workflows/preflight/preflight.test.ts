import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { projectAt } from "../../../src/config/project.ts";
import { plan } from "../../../src/contract/plan.ts";
import { preflight } from "../../../src/workflows/preflight/preflight.ts";
import { reachOf } from "../../../src/workflows/preflight/reach.ts";
import { splitRequest } from "../../../src/workflows/preflight/request.ts";
import { type Files, scratch } from "../../support/scratch.ts";
import { SHOP } from "./shop.ts";

function project(files: Files, git = true) {
  const box = scratch(files, { git, name: "it's a shop" }).enter();
  const own = projectAt(box.root);
  const survey = async (paths: string[]) => {
    const result = await preflight(own, paths, box.root);
    const run = (id: string) => spawnSync("sh", ["-c", byId[id].verify], { cwd: box.root, env: box.env }).status;
    const byId = Object.fromEntries(result.constraints.map((one) => [one.id, one]));
    return { ...result, byId, run };
  };
  return { box, own, survey };
}

test("it names what is in reach of the paths, and nothing else", async () => {
  const { own, survey } = project(SHOP);
  await plan(own, { task: "Show prices", allow: ["src/shop"] }, { dryRun: false });
  const { constraints, paths } = await survey(["src/shop/cart.ts:3", "src/web/money.ts"]);
  expect(paths).toEqual({ existing: ["src/shop/cart.ts"], planned: ["src/web/money.ts"], files: 1 });
  expect(constraints.map(({ id, confidence, evidence }) => `${id} ${confidence} ${evidence.join("; ")}`)).toEqual([
    "contract-1 high src/web/money.ts",
    'lock-1 high src/shop/cart.ts:2-3 "tax law"',
    "protected-1 medium src/db/schema.ts",
    "layer-1 high not web (src/web)",
    "layer-2 high not db (src/db)",
    "command-1 high commands.test in the config",
    "callers-1 high src/web/page.ts:1",
    "tests-1 medium test/cart.test.ts",
    "reuse-1 medium src/db/money.ts: formatPrice",
    "reuse-2 low formatPrice src/db/money.ts:1",
    "reuse-3 medium src/db/schema.ts: ORDERS",
    "reuse-4 medium src/shop/cart.ts: TAX, total",
    "finding-1 high src/shop/cart.ts:4",
  ]);
});

test("without git, a protected file is held to its content", async () => {
  const { box, survey } = project(SHOP, false);
  const { run } = await survey(["vendor"]);
  expect(run("protected-1")).toBe(0);
  box.write({ "vendor/x.txt": "changed" });
  expect(run("protected-1")).toBe(1);
});

test("a package's own command is used, and a bare project gets no advice", async () => {
  const { survey } = project({ "apps/a/package.json": '{"scripts":{"test":"node -e 0"}}', "notes.txt": "" }, false);
  expect((await survey(["apps/a/src/new.ts"])).byId["command-1"].verify).toBe("(cd ./apps/a && npm test)");
  expect((await survey(["notes.txt"])).constraints).toEqual([]);
  await expect(survey(["../other"])).rejects.toThrow("is outside the project");
});

test("the output is bounded, and says what it left out", async () => {
  const locks = Array.from({ length: 8 }, (_, at) => `# lock: reason\nA${at} = 1\n`).join("");
  const { survey } = project(Object.fromEntries([..."abcdefg"].map((name) => [`${name}.py`, locks])), false);
  const { byId, omitted } = await survey([]);
  expect([byId["lock-5"].evidence.length, byId["lock-5"].more, omitted.lock]).toEqual([5, 3, 2]);
});

test("a sentence is the task, and a list with commas is paths", () => {
  const { box, own } = project({ "src/cart.ts": "", "old notes.md": "", "a.b,c.md": "" }, false);
  const paths = ["old notes.md", "docs/a new page.md", "Release Notes.md", "a.ts, b.ts"];
  expect(splitRequest(own, paths, box.root)).toEqual({ paths });
  const task = "add coupons to cart.ts";
  expect(splitRequest(own, [task], box.root)).toEqual({ paths: ["src/cart.ts"], task });
  expect(reachOf(own, ["src/cart.ts,new.ts", "a.b,c.md"], box.root).all.sort()).toEqual([
    "a.b,c.md",
    "new.ts",
    "src/cart.ts",
  ]);
});
