import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { installed } from "../support/hooks.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const doctor = (box, ...args: string[]) => {
  const { status, stdout, stderr } = vibelock(box, ["doctor", "--json", ...args]);
  expect(stdout, `doctor ended with ${status}: ${stderr}`).not.toBe("");
  const health = JSON.parse(stdout);
  const messages = [...health.hosts.flatMap((host) => host.problems), ...health.problems].map(({ message }) => message);
  return { status, health, said: messages.join("\n") };
};

test("a dry run lists the files and writes nothing", () => {
  const box = scratch();
  const before = treeOf(box.base);
  expect(vibelock(box, ["setup", "--dry-run"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("create .devin/hooks.v1.json"),
  });
  expect(treeOf(box.base)).toEqual(before);
});

test.each([
  [["--agent", "claude"], 'Did you mean "claude-code"?'],
  [["--profile", "max"], "core, full, strict"],
  [["--project", "nowhere"], "nowhere: no such folder"],
  [["--global", "--project", "."], "cannot be used with"],
  [["--project", "../home"], "pass --global"],
  [[], "settings.json:1: this is not valid JSON"],
])("setup %j exits 2 and names the cause", (args, cause) => {
  const box = scratch({ ".claude/settings.json": "{ oops" });
  const before = treeOf(box.base);
  expect(vibelock(box, ["setup", ...args])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect(treeOf(box.base)).toEqual(before);
});

test("from a subfolder it sets up the repository, and says how to trust Codex without doing it", () => {
  const box = scratch({ "src/a.js": "" });
  expect(vibelock(box, ["setup"], { cwd: box.path("src") }).stdout).toMatch(
    /Codex: The hooks are not yet trusted.*\n.*\/hooks/,
  );
  expect([box.exists(".codex/hooks.json"), fs.existsSync(`${box.home}/.codex`)]).toEqual([true, false]);
  expect(box.git("status", "--porcelain", "-uall")).not.toContain("settings.local.json");
});

test("a global install covers a project, and cleans to the byte", () => {
  const box = scratch();
  writeFiles(box.home, {
    ".claude/settings.json": '{"model":"opus"}',
    ".config/devin/config.json": '{\n  "theme": "dark"\n}',
  });
  const before = treeOf(box.base, ["home/.vibelock"]);
  vibelock(box, ["setup", "--global", "--agent", "all"]);
  const { health } = doctor(box);
  expect(health.scope).toBe("global");
  expect(health.hosts.filter(({ ok }) => !ok).map(({ host }) => host)).toEqual(["codex"]);
  vibelock(box, ["setup", "--global", "--clean"]);
  expect(treeOf(box.base, ["home/.vibelock"])).toEqual(before);
});

describe("doctor", () => {
  test("proves each host, even with the probe's rule off, and logs nothing", () => {
    const box = installed({ "vibelock.yaml": "rules:\n  GIT-02: off\n" }, [
      "--agent",
      "claude-code,cursor,windsurf,cline",
    ]);
    expect(doctor(box)).toMatchObject({ status: 0, said: "", health: { ok: true, profile: "core" } });
    expect(vibelock(box, ["setup", "--check"]).stdout.match(/✓/g)).toHaveLength(4);
    expect(JSON.parse(vibelock(box, ["stats", "--json"]).stdout).total).toBe(0);
  });

  test("fails where nothing is set up, or the runtime is gone", () => {
    expect(doctor(scratch())).toMatchObject({ status: 1, said: "vibelock is not set up here." });
    const box = installed({}, ["--agent", "cursor"]);
    fs.rmSync(`${box.home}/.vibelock/runtime`, { recursive: true });
    expect(doctor(box)).toMatchObject({ status: 1, said: expect.stringContaining("its runtime is missing") });
  });

  const withKey = (entry: string) => (text: string) => text.replace("{", `{ ${entry},`);
  test.each([
    ["claude-code", ".claude/settings.local.json", withKey('"disableAllHooks": true'), "sets disableAllHooks"],
    ["claude-code", "../home/.claude/settings.json", () => '{"disableAllHooks":true}', "~/.claude/settings.json sets"],
    ["claude-code", ".claude/settings.json", (text) => `// mine\n${text}`, "settings.json:1 has a comment"],
    ["claude-code", ".claude/settings.json", withKey('"model": 5'), 'invalid "model"'],
    ["claude-code", ".claude/settings.json", (text) => text.slice(0, 30), "settings.json:3: this is not valid JSON"],
    ["claude-code", ".claude/settings.json", () => "{}", "does not hold the hook"],
    ["codex", ".codex/hooks.json", withKey('"$schema": "x"'), 'top-level key "$schema"'],
    ["codex", ".codex/hooks.json", (text) => `\uFEFF${text}`, "byte-order mark"],
    ["codex", ".codex/config.toml", () => "[features]\nhooks = false\n", "turns hooks off"],
    ["codex", ".codex/config.toml", () => "\n[oops", "config.toml:2: this is not valid TOML"],
    ["cursor", ".cursor/hooks.json", (text) => text.replace('"stop"', '"beforeFileEdit": [], "stop"'), "unknown event"],
    ["cursor", ".cursor/hooks.json", withKey('"see": "https://example.com"'), "in a value"],
    ["windsurf", ".devin/hooks.v1.json", withKey('"hooks": {}'), "wrapper"],
    ["cline", "vibelock.yaml", () => "rulez: {}\n", "vibelock.yaml:1"],
  ])("reports what silences %s in %s (%#)", (agent, file, change, cause) => {
    const box = installed({}, ["--agent", agent]);
    box.write({ [file]: change(box.exists(file) ? box.read(file) : "") });
    expect(doctor(box)).toMatchObject({ status: 1, said: expect.stringContaining(cause) });
  });

  test("never runs a command that setup did not write", () => {
    const box = installed({}, ["--agent", "cursor"]);
    box.write({
      ".cursor/hooks.json": box.read(".cursor/hooks.json").replaceAll("/bin/sh -c", "touch ran; /bin/sh -c"),
    });
    expect([doctor(box).status, box.exists("ran")]).toEqual([1, false]);
  });
});

test("a line written between the markers is saved, and an untouched block draws no warning", () => {
  const box = scratch({ "CLAUDE.md": "# Mine\r\n" });
  const setup = (...args: string[]) => JSON.parse(vibelock(box, ["setup", "--json", ...args]).stdout).problems;
  setup("--agent", "claude-code");
  box.write({ "CLAUDE.md": box.read("CLAUDE.md").replace("### Locks", "Use tabs.\r\n### Locks") });
  const [{ fix }] = setup();
  expect(fs.readFileSync(box.home + /~(\S+\.txt)/.exec(fix)[1], "utf8")).toContain("Use tabs.");
  expect(setup("--clean")).toEqual([]);
});
