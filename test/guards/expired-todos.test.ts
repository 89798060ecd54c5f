import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { repositoryAt } from "../../src/git/repository.ts";
import { expiredTodos } from "../../src/guards/slop/todos.ts";
import { onDemandIndex } from "../../src/index/on-demand.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

const OLD = "// TODO: round to cents\nexport const a = 1;\n";

function commitDaysAgo(box: Scratch, days: number) {
  box.git("add", "-A");
  box.git("commit", "-qm", "change", `--date=${new Date(Date.now() - days * 86_400_000).toISOString()}`);
}

async function expired(box: Scratch, files: string[], todoDays = 30) {
  const project = { root: box.root, repository: repositoryAt(box.root), stateDir: box.home };
  const config = { ...DEFAULT_CONFIG, limits: { ...DEFAULT_CONFIG.limits, todoDays } };
  const index = onDemandIndex({ project, config }, new Map());
  const spots = await expiredTodos(index, { files, touches: () => true, inHook: false });
  return spots.map(({ file, line }) => `${file}:${line}`);
}

test("only a TODO that was committed before the limit has expired, wherever it has moved", async () => {
  const box = scratch().enter();
  box.write({ "a.ts": OLD });
  commitDaysAgo(box, 45);
  box.write({ "a.ts": `// FIXME: recent\n${OLD}` });
  commitDaysAgo(box, 2);
  box.write({ "a.ts": `// TODO: not committed\n${box.read("a.ts")}`, "untracked.ts": OLD });
  expect(await expired(box, ["a.ts", "untracked.ts"])).toEqual(["a.ts:3"]);
  expect(await expired(box, ["a.ts"], 60)).toEqual([]);
});

test("a second scan needs no history", async () => {
  const box = scratch().enter();
  box.write({ "a.ts": OLD });
  commitDaysAgo(box, 45);
  await expired(box, ["a.ts"]);
  box.git("update-ref", "-d", "HEAD");
  expect(await expired(box, ["a.ts"])).toEqual(["a.ts:1"]);
});

test("outside git, a TODO without a date has no age", async () => {
  expect(await expired(scratch({ "a.ts": OLD }, { git: false }), ["a.ts"])).toEqual([]);
});
