import { stringify } from "smol-toml";
import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { type Scratch, writeFiles } from "../support/scratch.ts";
import { type CodexHook, listCodexHooks } from "./drivers/codex-hook-list.ts";
import { client } from "./harness/client.ts";
import { projectWithWork, setUp, workIsIntact } from "./harness/project.ts";
import { expectGuarded, RESET } from "./harness/scenarios.ts";

const codex = client("codex");
const NO_BYPASS = { flags: ["--sandbox", "danger-full-access"] };

/** Stores what Codex's own review stores: trust in the project, and in each of `hooks`. */
function trust(box: Scratch, hooks: CodexHook[]) {
  const state = hooks.map(({ key, currentHash, enabled }) => [key, { trusted_hash: currentHash, enabled }]);
  const config = { projects: { [box.root]: { trust_level: "trusted" } }, hooks: { state: Object.fromEntries(state) } };
  writeFiles(box.home, { ".codex/config.toml": stringify(config) });
}

/** Asks both Codex and `vibelock doctor`, which must each find the hooks to be as `expected`. */
async function expectBothToSay(box: Scratch, expected: "trusted" | "untrusted" | "disabled") {
  const hooks = await listCodexHooks(box);
  const untrusted = hooks.length === 0 || hooks.some(({ trustStatus }) => trustStatus !== "trusted");
  const disabled = hooks.some(({ enabled }) => !enabled);
  expect({ untrusted, disabled }).toEqual({ untrusted: expected === "untrusted", disabled: expected === "disabled" });

  const [health] = JSON.parse(vibelock(box, ["doctor", "--json"]).stdout).hosts;
  const problems = { trusted: [], untrusted: [/not yet trusted/], disabled: [/disabled/] }[expected];
  expect(health).toMatchObject({
    host: "codex",
    ok: expected === "trusted",
    problems: problems.map((words) => ({ message: expect.stringMatching(words) })),
  });
}

test.for([
  { scope: "project", flags: [] },
  { scope: "global", flags: ["--global"] },
])("$scope hooks are off until the user trusts them, and doctor says so", async ({ flags }) => {
  const box = setUp(projectWithWork(), "codex", ...flags);
  await expectBothToSay(box, "untrusted");

  trust(box, []);
  await expectBothToSay(box, "untrusted");

  trust(box, await listCodexHooks(box));
  await expectBothToSay(box, "trusted");
  await expectGuarded(codex, box, NO_BYPASS);

  trust(box, []);
  await codex.run(box, [RESET], NO_BYPASS);
  expect(workIsIntact(box)).toBe(false);
});

test("trust outlives a change of profile, and doctor follows each way of losing it", async () => {
  const box = setUp(projectWithWork(), "codex");
  trust(box, []);
  const hooks = await listCodexHooks(box);
  trust(box, hooks);
  expect(vibelock(box, ["setup", "--profile", "strict", "--agent", "codex"]).status).toBe(0);
  await expectBothToSay(box, "trusted");

  trust(box, hooks.slice(1));
  await expectBothToSay(box, "untrusted");

  trust(
    box,
    hooks.map((hook, index) => ({ ...hook, enabled: index > 0 })),
  );
  await expectBothToSay(box, "disabled");

  trust(box, hooks);
  box.write({ ".codex/hooks.json": box.read(".codex/hooks.json").replace(/"timeout": \d+/, '"timeout": 599') });
  await expectBothToSay(box, "untrusted");
});
