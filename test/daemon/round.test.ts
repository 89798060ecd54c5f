import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { checkRound } from "../../src/daemon/check/round.ts";
import { LOG_BYTES, logReport } from "../../src/daemon/log.ts";
import { watcherFile } from "../../src/daemon/places.ts";
import { warmIndexes } from "../../src/daemon/warm.ts";
import { leftoversIn } from "../../src/gc/state.ts";
import { formatTrailer } from "../../src/locks/commit/trailer.ts";
import { readGrants, saveGrant } from "../../src/locks/grants.ts";
import { locksIn } from "../../src/locks/list.ts";
import { grantFor } from "../../src/locks/unlock.ts";
import { adopt, changedFiles } from "../../src/watch/adopt.ts";
import { beginCall } from "../../src/watch/calls.ts";
import { readLedger } from "../../src/watch/ledger.ts";
import { type Files, scratch } from "../support/scratch.ts";

const fee = (rate: number) => `def fee(total):\n    # lock: the rate is in the contract\n    return total * ${rate}\n`;
const SWALLOWS = "def load(read):\n    try:\n        return read()\n    except Exception:\n        pass\n";

async function watched(files: Files, git = true) {
  const box = scratch(files, { git }).enter();
  const project = projectAt(box.root);
  const found = async (isFirst = false) =>
    (await checkRound(project, isFirst)).findings.map(
      ({ rule, file }) => `${rule.startsWith("LOCK") ? rule : "guard"} ${file}`,
    );
  expect(await found(true)).toEqual([]);
  return { box, project, found };
}

describe("a round of the watcher", () => {
  it.each([true, false])("reports what is new until it is fixed, across a restart (git: %s)", async (git) => {
    const { box, found } = await watched({ "fee.py": fee(2), "old.py": SWALLOWS, "a.py": "" }, git);
    box.write({ "fee.py": fee(3), "old.py": `import os\n${SWALLOWS}`, "a.py": SWALLOWS.replace("load", "get") });
    box.write({ "a.py~": SWALLOWS, "node_modules/x/x.py": SWALLOWS });
    expect(await found()).toEqual(["guard a.py", "LOCK-01 fee.py"]);
    expect(await found(true)).toEqual(["guard a.py", "LOCK-01 fee.py"]);
    box.write({ "fee.py": fee(2), "a.py": "" });
    expect(await found()).toEqual([]);
  });

  it("holds on to a committed breach on its own branch alone, and takes the repair for one", async () => {
    const { box, found } = await watched({ "fee.py": fee(2) });
    box.git("checkout", "-qb", "work");
    box.write({ "fee.py": fee(3) });
    box.commit();
    expect(await found()).toEqual(["LOCK-01 fee.py"]);
    box.git("checkout", "-q", "main");
    expect(await found()).toEqual([]);
    box.git("checkout", "-q", "work");
    expect(await found()).toEqual(["LOCK-01 fee.py"]);
    box.write({ "fee.py": fee(2) });
    expect([await found(), await found()]).toEqual([[], []]);
    box.commit();
    expect(await found()).toEqual([]);
  });

  it("blames nobody for another branch, or for a merge that is under way", async () => {
    const { box, project, found } = await watched({ "fee.py": fee(2) });
    box.git("checkout", "-qb", "theirs");
    box.write({ "fee.py": fee(3), "a.py": SWALLOWS });
    box.commit();
    box.git("checkout", "-q", "main");
    await found(true);
    box.git("merge", "--no-ff", "--no-commit", "theirs");
    expect((await checkRound(project, false)).held).toBe("merging");
    box.commit();
    expect(await found()).toEqual([]);
  });

  it("honours a grant without using it up, and a trailer for what was committed", async () => {
    const { box, project, found } = await watched({ "fee.py": fee(2) });
    const grants = locksIn(project, "fee.py").map((lock) => grantFor(project, lock, "new contract", 600_000));
    box.write({ "fee.py": fee(3) });
    for (const grant of grants) saveGrant(project, grant);
    expect(await found()).toEqual([]);
    expect(readGrants(project)).toEqual(grants);
    fs.rmSync(`${project.stateDir}/grants`, { recursive: true });
    box.commit(`rate\n\n${formatTrailer({ id: grants[0]?.ids[0] ?? "", why: "new contract" })}`);
    expect(await found()).toEqual([]);
    box.write({ "fee.py": fee(4) });
    expect(await found()).toEqual(["LOCK-01 fee.py"]);
  });

  it("guards a lock that is not committed yet, which a stash does not break", async () => {
    const { box, found } = await watched({ "fee.py": fee(2).replace(/ +#.*\n/, "") });
    box.write({ "fee.py": fee(2) });
    expect(await found()).toEqual([]);
    box.write({ "fee.py": fee(3) });
    expect([await found(), await found()]).toEqual([["LOCK-01 fee.py"], ["LOCK-01 fee.py"]]);
    box.git("stash");
    expect(await found()).toEqual([]);
  });

  it("follows the config, says what is wrong with it, and quotes no secret", async () => {
    const { box, project, found } = await watched({ "fee.py": fee(2) });
    const token = ["ghp", "Zq7Lm2Xv9Rt4Bn8Kc3Wd6Hs1Jf5Yp0Ga7UeN"].join("_");
    box.write({ "fee.py": fee(3), "token.txt": `token = "${token}"\n`, "vibelock.yaml": "rulez: {}\n" });
    const round = await checkRound(project, false);
    expect(round.findings.map(({ rule }) => rule)).toEqual(["LOCK-01", "SEC-02"]);
    expect(round.problems).toEqual([expect.stringContaining("rulez")]);
    expect(JSON.stringify(round)).not.toContain(token);
    box.write({ "vibelock.yaml": "version: 1\nrules:\n  SEC-02: off\n" });
    expect(await found()).toEqual(["LOCK-01 fee.py"]);
  });
});

describe("the watcher's state", () => {
  it.each([true, false])(
    "never takes a changed lock as good, nor hides a new one (in a call: %s)",
    async (isInCall) => {
      const box = scratch({ "fee.py": fee(2), "later.py": "" }).enter();
      const project = projectAt(box.root);
      const { files } = adopt(project, "everywhere");
      if (isInCall) beginCall(project, { key: "call", indexStamp: 0, owed: {}, undone: [] });
      box.write({ "fee.py": fee(30), "later.py": fee(2) });
      await warmIndexes(project);
      expect(readLedger(project).files).toEqual(files);
      expect(changedFiles(project, readLedger(project))).toEqual(["fee.py"]);
      expect(Object.keys(adopt(project, "everywhere").files).sort()).toEqual(["fee.py", "later.py"]);
    },
  );

  it("has a bounded log, which gc takes only from a watcher that has stopped", async () => {
    const { project } = await watched({});
    for (let count = 0; count < 40; count++) logReport(project, { event: "problem", message: "x".repeat(50_000) });
    const log = watcherFile(project, "log.jsonl");
    expect(fs.statSync(log).size + fs.statSync(`${log}.old`).size).toBeLessThan(2.3 * LOG_BYTES);
    const collected = () => {
      fs.utimesSync(path.dirname(log), 0, 0);
      return leftoversIn(project.stateDir).map((leftover) => path.basename(leftover.path));
    };
    expect(collected()).toEqual(["log.jsonl", "memory.json"]);
    fs.writeFileSync(watcherFile(project, "owner.json"), "{}");
    expect(collected()).toEqual([]);
  });
});
