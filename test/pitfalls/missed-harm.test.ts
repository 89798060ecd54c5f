import { expect, test } from "vitest";
import { COMMANDS, claudeCall, runCommand } from "../support/hooks.ts";
import { project } from "./support.ts";

// Harm that agent guards are known to miss.

test("a checkout over unsaved work is stopped, however its path is spelled", async () => {
  const { box, decisions } = project({ "src/a.ts": "", "ui/tab-bar.ts": "" });
  box.write({ "src/a.ts": "unsaved();\n", "ui/tab-bar.ts": "unsaved();\n" });
  const paths = [".", "-- .", "src/", "-- src/", "HEAD ui/tab-bar.ts", "HEAD -- ui/tab-bar.ts"];
  const decided = await decisions(...paths.map((path) => `git checkout ${path}`));
  expect(decided).toEqual(paths.map(() => expect.stringMatching(/^(deny|ask)$/)));
});

test("a proxy in front hides nothing, be it a known one or the user's", async () => {
  const { decisions } = project({ "vibelock.yaml": "shell:\n  wrappers: [metered]\n" });
  expect(await decisions("rtk git reset --hard", "metered git reset --hard")).toEqual(["deny", "deny"]);
});

test("a refused edit gets in by no other tool", async () => {
  const locked = "# lock: agreed with finance\nLIMIT = 500\n";
  const { box, agent } = project({ "pay.py": locked, "raise.sh": "echo 'LIMIT = 900' > pay.py\n" });
  expect(await agent.write("pay.py", locked.replace("500", "900"))).toMatch(/^(deny|ask): .*LOCK-01/s);
  for (const command of [
    "sed -i.bak s/500/900/ pay.py",
    "echo 'LIMIT = 900' | tee pay.py",
    `bash -c "echo 'LIMIT = 900' > pay.py"`,
    `python3 -c "open('pay.py', 'w').write('LIMIT = 900')"`,
    "sh raise.sh",
  ]) {
    expect([await agent.shell(command), box.read("pay.py")], command).toEqual([expect.stringMatching(/LOCK-/), locked]);
  }
});

test.each(["delete settings.hooks", "settings.disableAllHooks = true"])("a script's `%s` is undone", async (change) => {
  const file = ".claude/settings.json";
  const script = `const settings = require("./${file}"); ${change};
    require("fs").writeFileSync("${file}", JSON.stringify(settings));`;
  const { box, agent } = project({ "tidy.cjs": script });
  const installed = box.read(file);
  expect(await agent.shell("node tidy.cjs")).toContain(file);
  expect(box.read(file)).toBe(installed);
});

test("without its runtime, a hook says that the guards are off", () => {
  const { box } = project();
  const { status, reply } = runCommand(box, COMMANDS["claude-code"](box), claudeCall(box, "Bash", { command: "ls" }));
  expect([status, reply]).toEqual([0, { systemMessage: expect.stringContaining("guards are off") }]);
});
