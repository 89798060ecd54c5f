import { expect, test } from "vitest";
import { agentIn } from "../support/agent.ts";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { atTerminal } from "../support/terminal.ts";

test("an agent opens a contract, and only a person widens or drops it", async () => {
  const box = scratch({ "src/a.ts": "" });
  vibelock(box, ["plan", "--task", "Task", "--allow", "src", "--require", "make"]);
  for (const args of [["--add", "lib"], ["done"]])
    expect(vibelock(box, ["plan", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining("a person") });
  expect((await atTerminal(box, ["plan", "--add", "lib"])).status).toBe(0);
  const shown = JSON.parse(vibelock(box, ["plan", "show", "--json"]).stdout);
  expect(shown).toMatchObject({ schema: 1, contract: { allow: ["src", "lib"], require: ["make"] } });
  await atTerminal(box, ["plan", "done"]);
  expect(box.exists(".vibelock")).toBe(false);
});

test("a person's change is not undone by an agent's call that is still running", async () => {
  const box = scratch({ "src/a.ts": "" }).enter();
  vibelock(box, ["plan", "--task", "Task", "--allow", "src"]);
  const call = await agentIn(box).begin("Bash", { command: "sh slow.sh" });
  await atTerminal(box, ["plan", "done"]);
  expect([await call.end(), box.exists(".vibelock")]).toEqual(["", false]);
});
