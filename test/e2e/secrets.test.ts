import { expect, test } from "vitest";
import { TOKEN } from "../secrets/samples.ts";
import { vibelock } from "../support/cli.ts";
import { claudeCall, installed, runHook } from "../support/hooks.ts";
import { atTerminal } from "../support/terminal.ts";

test("a secret is refused by the hook and at commit, until a person allows it", async () => {
  const box = installed();
  const echo = () => runHook(box, "claude-code", claudeCall(box, "Bash", { command: `echo ${TOKEN}` })).stdout;
  const fingerprint = /fingerprint (\w+)/.exec(echo())?.[1] ?? "";
  expect(() => box.commit(`Use ${TOKEN}`)).toThrow(fingerprint);

  expect(vibelock(box, ["secrets", "allow", fingerprint])).toMatchObject({ status: 2, stdout: "" });
  const mistaken = await atTerminal(box, ["secrets", "allow", TOKEN]);
  expect(mistaken.output).toContain("not a fingerprint");
  expect(mistaken.output).not.toContain(TOKEN);

  expect((await atTerminal(box, ["secrets", "allow", fingerprint])).status).toBe(0);
  expect(echo()).toBe("");
  box.commit(`Use ${TOKEN}`);
});
