import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { projectAt } from "../../src/config/project.ts";
import { collectGarbage } from "../../src/gc/collect.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { age } from "./support.ts";

const ID = "0123456789abcdef";
const empty = (names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

test("old state goes, all else stays, and a dry run writes nothing", async () => {
  const box = scratch({ "src/a.js": "export function f() {\n  debugger;\n}\n" }).enter();
  const home = path.join(box.home, ".vibelock");
  const state = path.relative(home, projectAt(box.root).stateDir);
  const inState = (...names: string[]) => names.map((name) => path.join(state, name));
  const going = [
    ...inState("transient-v1/claim-1", `config/${ID}.json`, `trees/${ID}/calls-v1/k`, `build-v1/${ID}/copy-0/a`),
    ...inState(`trees/${ID}/symbols-v1/stamps.json`, "grants/.1.json.7.vibelock-tmp"),
    "projects/gone-0123456789abcdef/blame-v1.json",
    "runtime/0.1.0-aaaaaaaaaaaa/dist/hook.cjs",
    "runtime/.0.0.1-dddddddddddd.7.vibelock-tmp/dist/hook.cjs",
  ];
  const staying = [
    ...inState(
      "grants/1.json",
      "proposals/1.json",
      `trees/${ID}/ledger.json`,
      `trees/${ID}/copies/1`,
      "config/mine.json",
    ),
    ...["installs/user.json", "edited-blocks/1.txt", "runtime/mine/a", "runtime/0.3.0-cccccccccccc/dist/hook.cjs"],
    `../../outside/${ID}.json`,
  ];
  writeFiles(home, {
    ...empty([...going, ...staying]),
    "bin/vibelock-hook.cjs": 'require("../runtime/0.3.0-cccccccccccc/dist/hook.cjs");',
    [`installs/${ID}.json`]: JSON.stringify({ version: 1, root: box.root }),
  });
  fs.symlinkSync(path.join(box.base, "outside"), path.join(home, state, "compliance"));
  age(box.base, 100);
  const fresh = [...inState("transient-v1/claim-2"), "runtime/0.2.0-bbbbbbbbbbbb/dist/hook.cjs"];
  writeFiles(home, empty(fresh));

  const before = treeOf(box.base);
  const planned = await collectGarbage(undefined, { days: 7, dryRun: true });
  expect(treeOf(box.base)).toEqual(before);
  expect(planned.slop).toMatchObject([{ root: box.root, findings: [{ rule: "SLOP-01", file: "src/a.js", line: 2 }] }]);
  expect(await collectGarbage(undefined, { days: 7 })).toEqual({ ...planned, dryRun: false, problems: [] });
  const left = [...going, ...staying, ...fresh].filter((file) => fs.existsSync(path.join(home, file)));
  expect(left).toEqual([...staying, ...fresh]);
});
