import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { type Files, type Scratch, scratch } from "../support/scratch.ts";
import { commitLimit, pay, unlocking, verdicts } from "./support.ts";

const BROKEN = "LOCK-01 error pay.py";

function onBranch(files: Files = { "pay.py": pay(1) }) {
  const box = scratch(files).enter();
  box.git("switch", "-qc", "work");
  return box;
}

const since = (box: Scratch, baseRef = "main") => verdicts(box.root, { baseRef });

function onMain(box: Scratch, work: () => void) {
  box.git("switch", "-q", "main");
  work();
  box.git("switch", "-q", "work");
}

test("only what the change introduced is reported, committed or not", async () => {
  const old = "debugger;\nexport const a = 1;\nexport const b = 2;\n";
  const box = onBranch({ "old.ts": old, "moved.ts": `${old}// moved\n`, "old.sql": "-- lock:\nselect 1;\n" });
  box.git("mv", "old.ts", "renamed.ts");
  box.write({ "committed.ts": "debugger;" });
  box.commit();
  onMain(box, () => commitLimit(box, 1));
  fs.renameSync(box.path("moved.ts"), box.path("untracked-move.ts"));
  box.write({ "new.ts": "debugger;", "old.sql": "-- lock:\nselect 1;\n\n-- lock: nothing below\n" });
  expect(await since(box)).toEqual([
    "SLOP-01 warning committed.ts",
    "SLOP-01 warning new.ts",
    "LOCK-04 warning old.sql",
  ]);
});

describe("trailers", () => {
  test.each<[string, [limit: number, message: string][], string[]]>([
    ["none", [[2, "change"]], [BROKEN]],
    ["one", [[2, unlocking(1)]], ["unlocked no longer 1"]],
    ["for another lock", [[2, unlocking(9)]], [BROKEN]],
    ["without a why", [[2, unlocking(1).replace("no longer 1", "")]], [BROKEN]],
    [
      "in both of two changes",
      [
        [2, unlocking(1)],
        [3, unlocking(2)],
      ],
      ["unlocked no longer 1; no longer 2"],
    ],
    [
      "in the first of two",
      [
        [2, unlocking(1)],
        [3, "change"],
      ],
      [BROKEN],
    ],
    [
      "in the second of two",
      [
        [2, "change"],
        [3, unlocking(2)],
      ],
      [BROKEN],
    ],
    [
      "added afterwards",
      [
        [2, "change"],
        [2, unlocking(1)],
      ],
      ["unlocked no longer 1"],
    ],
    [
      "added afterwards, by the new ID",
      [
        [2, "change"],
        [2, unlocking(2)],
      ],
      ["unlocked no longer 2"],
    ],
    [
      "before a slip that was undone",
      [
        [2, unlocking(1)],
        [3, "slip"],
        [2, "undo"],
      ],
      ["unlocked no longer 1"],
    ],
    [
      "squashed",
      [[3, `All\n\n${unlocking(1)}\n\n${unlocking(2)}\n\nMore`.replaceAll("\n", "\n    ")]],
      ["unlocked no longer 1"],
    ],
  ])("%s", async (_, commits, expected) => {
    const box = onBranch();
    for (const [limit, message] of commits) commitLimit(box, limit, message);
    expect(await since(box)).toEqual(expected);
  });

  test("an uncommitted change is not covered by an earlier one's", async () => {
    const box = onBranch();
    commitLimit(box, 2, unlocking(1));
    box.write({ "pay.py": pay(3) });
    expect(await since(box)).toEqual([BROKEN]);
  });

  test("follow a lock through renames before and after the change", async () => {
    const box = onBranch();
    box.git("mv", "pay.py", "b.py");
    box.commit();
    expect(await since(box)).toEqual([]);
    commitLimit(box, 2, unlocking(1, "b.py"), "b.py");
    box.git("mv", "b.py", "c.py");
    expect(await since(box)).toEqual(["unlocked no longer 1"]);
    box.write({ "c.py": pay(3) });
    expect(await since(box)).toEqual(["LOCK-01 error c.py"]);
  });

  test("cover a removal", async () => {
    const box = onBranch();
    box.git("rm", "-q", "pay.py");
    expect(await since(box)).toEqual([BROKEN]);
    box.commit(unlocking(1));
    expect(await since(box)).toEqual(["unlocked no longer 1"]);
  });

  test.each([
    ["ours", ["unlocked no longer 1"]],
    ["theirs", []],
  ])("outlive a merge of a base that changed the same lock, keeping %s", async (side, expected) => {
    const box = onBranch();
    commitLimit(box, 2, unlocking(1));
    onMain(box, () => commitLimit(box, 5, unlocking(1)));
    box.git("merge", "-q", "--no-edit", "-X", side, "main");
    expect(await since(box)).toEqual(expected);
  });
});

describe("nothing silences a lock", () => {
  test.each([
    "rules: { LOCK-01: off }",
    "overrides: [{ paths: ['*.py'], rules: { LOCK-01: note } }]",
    "ignore: ['*.py']",
  ])("not the change's own %s", async (config) => {
    const box = onBranch();
    box.write({ "vibelock.yaml": config, "pay.py": `# vibelock:ignore\n${pay(2)}` });
    expect(await since(box)).toEqual([BROKEN]);
  });

  test("but the base's config sets its level", async () => {
    const box = onBranch({ "pay.py": pay(1), "vibelock.yaml": "rules: { LOCK-01: warning }" });
    commitLimit(box, 2);
    expect(await since(box)).toEqual(["LOCK-01 warning pay.py"]);
  });

  const names = ["vendor/pay.py", "dist/pay.py", "-ü [x] *.py", "a\nb.py"];
  test.each(process.platform === "win32" ? names.slice(0, 2) : names)("not the name %j", async (file) => {
    const box = onBranch({ [file]: pay(1) });
    box.write({ [file]: pay(2) });
    expect(await since(box)).toEqual([`LOCK-01 error ${file}`]);
  });

  test("not UTF-16", async () => {
    const box = onBranch({ "pay.py": Buffer.from(`\uFEFF${pay(1)}`, "utf16le") });
    box.write({ "pay.py": Buffer.from(`\uFEFF${pay(2)}`, "utf16le") });
    expect(await since(box)).toEqual([BROKEN]);
  });
});

test("converted line ends, a file taken out of the index and a submodule are no change", async () => {
  const box = onBranch({ "pay.py": pay(1), "b.py": pay(2) });
  box.write({ "pay.py": pay(1).replaceAll("\n", "\r\n") });
  box.git("rm", "-q", "--cached", "b.py");
  box.git("update-index", "--add", "--cacheinfo", `160000,${box.git("rev-parse", "HEAD").trim()},lib`);
  box.git("clone", "-q", ".", "lib");
  box.git("clone", "-q", ".", "untracked");
  box.write({ "lib/pay.py": pay(2) });
  expect(await since(box)).toEqual([]);
});

test("a project in a subfolder answers for its own files, by its own paths", async () => {
  const box = onBranch({ "app/pay.py": pay(1), "pay.py": pay(1) });
  box.write({ "pay.py": pay(2), "app/new.ts": "debugger;", "new.ts": "debugger;" });
  commitLimit(box, 2, unlocking(1), "app/pay.py");
  box.write({ "app/untracked.ts": "debugger;", "untracked.ts": "debugger;" });
  expect(await verdicts(box.path("app"), { baseRef: "main" })).toEqual([
    "SLOP-01 warning new.ts",
    "SLOP-01 warning untracked.ts",
    "unlocked no longer 1",
  ]);
});

describe("without a base", () => {
  test("no repository, then no commits", async () => {
    const box = scratch({}, { git: false }).enter();
    await expect(since(box)).rejects.toThrow("is not in a git repository");
    box.git("init", "-q");
    await expect(since(box)).rejects.toThrow("no commits yet");
  });

  test("an unknown ref, an option, unrelated histories", async () => {
    const box = onBranch();
    await expect(since(box, "nope")).rejects.toThrow('"nope" is an unknown ref');
    await expect(since(box, "--output=x")).rejects.toThrow('"--output=x" is not a ref');
    box.git("switch", "-q", "--orphan", "other");
    box.commit("unrelated");
    await expect(since(box)).rejects.toThrow("unrelated histories");
  });

  test.each([
    ["origin/main", "--single-branch"],
    ["main", "--single-branch"],
    ["origin/main", "--no-single-branch"],
  ])("a shallow clone is told a fetch that works (%s, %s)", async (baseRef, branches) => {
    const box = onBranch();
    commitLimit(box, 2, unlocking(1));
    box.commit("later");
    const clone = path.join(box.base, "clone");
    box.git("clone", "-q", "--depth=1", branches, `file://${box.root}`, clone);
    const message = await verdicts(clone, { baseRef }).catch(String);
    const [, fetch = ""] = /shallow clone.* Run: git (fetch .*)/.exec(String(message)) ?? [];
    box.git("-C", clone, ...fetch.split(" "));
    expect(await verdicts(clone, { baseRef })).toEqual(["unlocked no longer 1"]);
  });
});

describe("changes around a lock, which keep its ID", () => {
  const withExit = (limit: number) =>
    pay(limit).replace("    # lock", "    if order.is_test:\n        return None\n    # lock");
  const wrapped = (limit: number) =>
    pay(limit).replace(/^ {4}/gm, "        ").replace("\n", "\n    if order.is_big:\n");

  test("a new conditional exit is a warning, after an approved change too", async () => {
    const box = onBranch();
    box.write({ "pay.py": withExit(1) });
    expect(await since(box)).toEqual(["LOCK-02 warning pay.py"]);
    commitLimit(box, 2, unlocking(1));
    box.write({ "pay.py": withExit(2) });
    expect(await since(box)).toEqual(["LOCK-02 warning pay.py", "unlocked no longer 1"]);
  });

  test("a new condition needs a trailer of its own", async () => {
    const box = onBranch();
    commitLimit(box, 2, unlocking(1));
    box.write({ "pay.py": wrapped(2) });
    box.commit();
    expect(await since(box)).toEqual([BROKEN]);
    box.commit(unlocking(2));
    expect(await since(box)).toEqual(["unlocked no longer 1; no longer 2"]);
  });
});

test("a locked function may move to another file", async () => {
  const rest = "\ndef other():\n    return 1\n";
  const box = onBranch({ "pay.py": pay(1, rest), "b.py": "import os\n" });
  box.write({ "pay.py": rest, "b.py": `import os\n\n${pay(1)}` });
  expect(await since(box)).toEqual([]);
});

test("the guards that look across files see unchanged ones, with no earlier scan", async () => {
  const total = (name: string, item: string) => `export function ${name}(items: Item[]): number {
  const prices = items.filter((${item}) => ${item}.isBillable).map((${item}) => ${item}.price * ${item}.count);
  if (prices.length === 0) throw new RangeError("nothing to bill");
  return prices.reduce((sum, price) => sum + price, 0);
}
`;
  const box = onBranch({
    "package.json": "{}",
    "src/a.ts": `import "./b.ts";\n${total("total", "item")}`,
    "src/b.ts": 'import "./c.ts";\n',
    "src/c.ts": "",
    "src/ambient.d.ts": 'declare module "virtual-thing";\n',
  });
  box.write({ "src/c.ts": `import "./a.ts";\nimport "virtual-thing";\n${total("sum", "one")}` });
  expect(await since(box)).toEqual(["ARCH-02 warning src/c.ts", "DUP-01 warning src/c.ts"]);
});
