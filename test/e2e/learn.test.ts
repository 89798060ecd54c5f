import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { claudeCall, installed, runCommand, runHook } from "../support/hooks.ts";

const GUARD = ".vibelock/guards/typescript/no-float-price.yaml";

test("a guard that an agent makes, and then edits, is enforced by the next hook and by check", () => {
  const box = installed({ "cart.ts": "parseFloat(item.price);\n" }, ["--agent", "claude-code"]);
  box.write({ "cart.ts": "toCents(item.price);\n" });
  const call = (tool: string, input: object, work: () => unknown) => {
    const payload = claudeCall(box, tool, input);
    const before = runHook(box, "claude-code", payload).stdout;
    work();
    return before + runHook(box, "claude-code", { ...payload, hook_event_name: "PostToolUse" }).stdout;
  };
  const write = (file: string, content: string) =>
    call("Write", { file_path: box.path(file), content }, () => box.write({ [file]: content }));
  const command = `~/.vibelock/bin/vibelock guard new no-float-price --bad HEAD:cart.ts --good cart.ts --pattern 'parseFloat($A.price)' --message 'Prices are cents' --fix 'Call toCents'`;

  expect(call("Bash", { command }, () => runCommand(box, `${command} --json`, ""))).toBe("");
  expect(write("a.ts", "parseFloat(a.price);\n")).toContain("Prices are cents.");
  expect(write(GUARD, box.read(GUARD).replace("$A.price", "$A.cost").replace("warning", "error"))).toBe("");
  expect(write("b.ts", "parseFloat(b.cost);\n")).toContain("TEAM-01");
  const { status, stdout } = vibelock(box, ["check", "--json"]);
  expect([status, JSON.parse(stdout).findings]).toMatchObject([1, [{ rule: "TEAM-01", file: "b.ts" }]]);
});
