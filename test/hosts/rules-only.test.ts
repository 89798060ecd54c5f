import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { aider } from "../../src/hosts/aider/install.ts";
import { lintEdit } from "../../src/hosts/aider/lint.ts";
import { roo } from "../../src/hosts/roo/install.ts";
import { tampering } from "../../src/protect/tampering.ts";
import { enforce } from "../../src/setup/enforce.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { scratch } from "../support/scratch.ts";

const CONFIG = ".aider.conf.yml";
const MINE = "# mine\nread: CONVENTIONS.md\nlint-cmd: ['python: ruff check']\n";

describe("Aider's config", () => {
  test("a clone with no record changes nothing, and cleans to the byte", () => {
    const box = scratch({ [CONFIG]: MINE }).enter();
    setUpIn(box.root, { agents: ["aider"] });
    box.write({ [CONFIG]: `${box.read(CONFIG)}model: x\n` });
    fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
    expect(setUpIn(box.root, {}).steps).toEqual([]);
    fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
    cleanIn(box.root);
    expect(box.read(CONFIG)).toBe(`${MINE}model: x\n`);
    expect(box.exists(".vibelock")).toBe(false);
  });

  test("enforce and unenforce touch only what it reads", () => {
    const box = scratch().enter();
    const scope = resolveScope({ project: box.root });
    enforce(scope, { agents: ["aider"], remove: false });
    expect(box.read(CONFIG)).toMatch(/^read:.*\n.*index\.md.*\n$/);
    enforce(scope, { remove: true });
    expect(box.exists(CONFIG)).toBe(false);
    setUpIn(box.root, { agents: ["aider"] });
    enforce(scope, { remove: true });
    expect(box.read(CONFIG)).toMatch(/^lint-cmd:/);
  });

  test("a later lint command is found, and no other agent may add one", () => {
    const box = scratch().enter();
    const { scope } = setUpIn(box.root, { agents: ["aider"] }).site;
    const before = box.read(CONFIG);
    const after = before.replace("git-commit", "  - 'true'\ngit-commit");
    expect(tampering(scope, box.path(CONFIG), before, `${before}model: x\n`)).toBeUndefined();
    expect(tampering(scope, box.path(CONFIG), before, after)).toContain("lint-cmd");
    box.write({ [CONFIG]: after });
    expect(aider.diagnose(scope, scope)[0]?.message).toContain("edits are not checked");
  });
});

describe("Aider's lint step", () => {
  const OLD = "def old():\n    try:\n        go()\n    except:\n        pass\n";
  const code = (rate: number, more = "") => `# lock: finance policy\nRATE = ${rate}\n\n${OLD}${more}`;

  test.each([true, false])("reports only the edit, and accepts the repair (committed: %s)", async (commits) => {
    const box = scratch({ "other.txt": "" }).enter();
    box.write({ "a.py": code(1) });
    box.commit();
    const edit = async (text: string) => {
      box.write({ "a.py": text });
      if (commits) box.commit();
      return (await lintEdit(box.path("a.py"))).join("\n");
    };
    expect(await edit(code(1, "x = 1\n"))).toBe("");
    expect(await edit(code(2, "x = 1\n"))).toMatch(/^\S+a\.py:\d+: LOCK-01 .*finance policy.*$/);
    expect(await edit(code(1, "x = 2\n"))).toBe("");
    expect(await edit(code(3, "x = 2\n"))).toContain("LOCK-01");
    expect(await edit(code(1))).toBe("");
    expect(await edit(code(1, OLD.replace("old", "fresh")))).toMatch(/^\S+a\.py:12: [^\n]+$/);
    expect(await edit(code(1, "x = = (\n"))).toContain("syntax error");
  });

  test("a first commit counts only if it is Aider's, and a protected file is reported", async () => {
    const box = scratch({ "vibelock.yaml": "protectedPaths: [a.py]\n", "a.py": "x = 1\n" }).enter();
    expect(await lintEdit(box.path("a.py"))).toEqual([]);
    box.git("commit", "-q", "--amend", "-m", "Add a", "-m", "Co-authored-by: aider (model) <aider@example.com>");
    expect(await lintEdit(box.path("a.py"))).toEqual([expect.stringContaining("PATH-01")]);
  });
});

describe("Roo Code", () => {
  test.each([".roorules", ".clinerules"])("does not hide %s", (file) => {
    const box = scratch({ [file]: "Mine.\n" }).enter();
    const { scope } = setUpIn(box.root, { agents: ["roo"] }).site;
    expect([box.exists(".roo/rules"), box.read(file)]).toEqual([false, "Mine.\n"]);
    expect(box.read("AGENTS.md")).toContain("how to work here");
    expect(roo.diagnose(scope, scope)).toEqual([]);
    cleanIn(box.root);
    expect(box.git("status", "--porcelain")).toBe("");
  });

  test("keeps a .clinerules that Cline's setup turns into a folder, and loads the index once", () => {
    const box = scratch({ ".clinerules": "Mine.\n" }).enter();
    setUpIn(box.root, { agents: ["roo", "cline", "codex"] });
    expect(box.read(".roo/rules/vibelock-copy-of-clinerules.md")).toContain("Mine.");
    expect(box.read(".roo/rules/vibelock.md")).not.toContain("how to work here");
    fs.rmSync(path.join(box.home, ".vibelock"), { recursive: true });
    expect(setUpIn(box.root, {}).steps).toEqual([]);
  });

  test("a .roorules written later is found, and setup makes way for it", () => {
    const box = scratch().enter();
    const { scope } = setUpIn(box.root, { agents: ["roo"] }).site;
    box.write({ ".roorules": "Mine.\n" });
    expect(roo.diagnose(scope, scope)[0]?.message).toContain(".roorules");
    setUpIn(box.root, {});
    expect(box.exists(".roo/rules")).toBe(false);
  });
});
