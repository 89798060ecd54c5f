import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { fixProject } from "../../src/fix/fix.ts";
import { finishInterrupted } from "../../src/setup/recover.ts";
import { watchFolder } from "../../src/watch/ledger.ts";
import { setUpIn } from "../setup/in-process.ts";
import { type Scratch, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { lockedProject, PAY, WEAKEN, WEAKENED } from "../watch/sample.ts";
import { cutShort, killPoints } from "./support.ts";

const OWN = {
  "AGENTS.md": "# Ours\n",
  ".claude/settings.json": '{ "model": "ours" }\n',
  // This file has to become a folder, and the hook has to move aside.
  ".clinerules": "Our only copy.\n",
  ".git/hooks/pre-commit": "#!/bin/sh\necho ours\n",
};
const INSTALL = { agents: ["claude-code", "cline"], profile: "full" };
const shown = (box: Scratch) => treeOf(box.root, [".git/objects", ".git/index", ".git/logs"]);

/** Returns a way back to the project and the home folder as they are now. */
function savePoint(box: Scratch) {
  const copyOf = (folder: string) => `${folder}-saved`;
  for (const folder of [box.root, box.home]) fs.cpSync(folder, copyOf(folder), { recursive: true });
  return () => {
    for (const folder of [box.root, box.home]) {
      fs.rmSync(folder, { recursive: true });
      fs.cpSync(copyOf(folder), folder, { recursive: true });
    }
  };
}

function ownProject() {
  const box = scratch({}, { git: false }).enter();
  box.git("init", "-q", "--template=");
  box.write(OWN);
  const run = (request: object) => {
    finishInterrupted(box.root);
    setUpIn(box.root, request);
  };
  return { box, run };
}

describe("setup", () => {
  const MOVES = /^(?:rm|rmdir|rename)Sync .*(?:\.clinerules|default-rules\.md|pre-commit)$/;

  test.each([
    ["an install", undefined, INSTALL],
    ["--clean", INSTALL, { clean: true }],
  ])(
    "%s that is killed loses nothing, and the next run ends the same",
    async (_name, earlier, request) => {
      const { box, run } = ownProject();
      const pristine = shown(box);
      if (earlier) run(earlier);
      const [before, goBack] = [shown(box), savePoint(box)];
      const calls = await cutShort(Infinity, () => run(request));
      const after = shown(box);
      for (const at of killPoints(calls, 2, MOVES)) {
        goBack();
        await cutShort(at, () => run(request));
        const halfway = Object.entries(shown(box)).filter(([file]) => !file.endsWith(".vibelock-tmp"));
        expect(
          halfway.filter(([file, held]) => held !== before[file] && held !== after[file]),
          calls[at - 1],
        ).toEqual([]);
        run(request);
        expect(shown(box), calls[at - 1]).toEqual(after);
        if (!earlier) run({ clean: true });
        expect(shown(box), calls[at - 1]).toEqual(pristine);
      }
    },
    600_000,
  );

  test("what the user has written since the kill stays, and so does the file that was on its way", async () => {
    const { box, run } = ownProject();
    const goBack = savePoint(box);
    const calls = await cutShort(Infinity, () => run(INSTALL));
    goBack();
    await cutShort(calls.indexOf(`rmSync ${box.path(".clinerules")}`) + 2, () => run(INSTALL));
    box.write({ ".clinerules": "Written anew.\n", "AGENTS.md": "# Later\n" });
    run({ clean: true });
    expect([box.read(".clinerules"), box.read("AGENTS.md")]).toEqual(["Written anew.\n", "# Later\n"]);
    expect(Object.keys(shown(box)).filter((file) => file.endsWith("-tmp"))).toEqual([]);
    expect(Object.values(treeOf(path.join(box.home, ".vibelock/rescued"))).join()).toContain(OWN[".clinerules"]);
  });
});

test("check --fix that is killed leaves each file old or new, and the next run ends the same", async () => {
  const code = "export function f() {\n  debugger;\n}\n";
  const box = scratch({ "a.js": code, "src/b.js": code }).enter();
  const fix = () => fixProject([], { project: box.root });
  const [before, goBack] = [shown(box), savePoint(box)];
  const calls = await cutShort(Infinity, fix);
  const after = shown(box);
  expect(after).not.toEqual(before);
  for (const at of killPoints(calls, 1, /^(?:writeFile|rename)Sync .*b\.js/)) {
    goBack();
    await cutShort(at, fix);
    for (const file of ["a.js", "src/b.js"]) expect([before[file], after[file]]).toContain(shown(box)[file]);
    await fix();
    expect(shown(box), calls[at - 1]).toEqual(after);
  }
});

describe("a restore that is killed", () => {
  /** The agent's command breaks the lock, and its hook ends at call number `at`. */
  async function killedAt(at: number) {
    const locked = lockedProject();
    const call = await locked.agent.begin("Bash", { command: WEAKEN });
    locked.box.write({ "pay.py": WEAKENED });
    const calls = await cutShort(at, call.end);
    // Its holder is this very process, which has not really died.
    fs.rmSync(watchFolder(locked.project, "mutex"), { force: true });
    return { ...locked, calls };
  }
  const restoring = (calls: string[]) => calls.findIndex((call) => /^renameSync .*pay\.py$/.test(call)) + 1;

  test("is finished by the next hook, and the change is kept as a proposal", async () => {
    const { calls } = await killedAt(Infinity);
    const noted = calls.findIndex((call) => /^renameSync .*rechecks-v1/.test(call)) + 1;
    for (const at of killPoints(calls, 2, /^renameSync .*pay\.py$/).filter((one) => one > noted)) {
      const { box, agent, proposed } = await killedAt(at);
      expect([PAY, WEAKENED]).toContain(box.read("pay.py"));
      await (at % 2 ? agent.start() : agent.shell("true"));
      expect([box.read("pay.py"), proposed()[0]], calls[at - 1]).toEqual([PAY, WEAKENED]);
      expect(Object.keys(treeOf(box.root, [".git"]))).toEqual(["pay.py"]);
    }
  });

  test("does not undo what a person has written since", async () => {
    const { box, agent } = await killedAt(restoring((await killedAt(Infinity)).calls));
    box.write({ "pay.py": `${WEAKENED}# mine\n` });
    await agent.start();
    expect(box.read("pay.py")).toBe(`${WEAKENED}# mine\n`);
  });
});
