import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { matchesAny } from "../../src/config/globs.ts";
import { realPath } from "../../src/core/paths.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { localPath } from "../../src/hooks/windows-paths.ts";
import { Disk } from "../../src/shell/disk.ts";
import { claudeCall } from "../support/hooks.ts";
import { type Scratch, scratch } from "../support/scratch.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const shop = () => scratch({ "src/pay.py": "# lock: agreed\nLIMIT = 500\n" }).enter();

async function replyTo(box: Scratch, file_path: string, cwd = box.root) {
  const call = claudeCall(box, "Edit", { file_path, old_string: "500", new_string: "900" }, { cwd });
  return (await dispatch("claude-code", () => JSON.stringify(call))).stdout;
}

test("a lock holds by whatever path its file is reached", async () => {
  const box = shop();
  fs.symlinkSync("src/pay.py", box.path("alias.txt"));
  fs.symlinkSync(box.root, path.join(box.base, "door"));
  const share = `\\\\wsl.localhost\\Ubuntu${box.root.replaceAll("/", "\\")}`;
  for (const [file, cwd] of [
    ["alias.txt", box.root],
    ["src/pay.py", path.join(box.base, "door")],
    [`${share}\\src\\pay.py`, box.root],
    ["src\\pay.py", share],
  ] as const) {
    expect(await replyTo(box, file, cwd), file).toContain("LOCK-01 src/pay.py:1");
  }
});

test("a drive that this system lacks is named, and the shell guard stays on", async () => {
  const box = shop();
  vi.spyOn(process, "cwd").mockReturnValue(box.root);
  expect(JSON.parse((await replyTo(box, "Q:\\shop\\pay.py", "Q:\\shop")) ?? "")).toEqual({
    systemMessage: expect.stringContaining("Q:\\shop\\pay.py is on a Windows drive"),
  });
  const call = claudeCall(box, "Bash", { command: "git reset --hard" }, { cwd: "Q:\\shop" });
  expect((await dispatch("claude-code", () => JSON.stringify(call))).stdout).toContain('"deny"');
});

test.each([
  ["linux", "C:\\my work\\a.py", "/mnt/c/my work/a.py"],
  ["linux", "c:/work/a.py", "/mnt/c/work/a.py"],
  ["linux", "\\\\?\\C:\\a.py", "/mnt/c/a.py"],
  ["linux", "a\\b.py", "a\\b.py"],
  ["win32", "/c:/work/a.py", "c:/work/a.py"],
  ["win32", "/c/work/a.py", "c:/work/a.py"],
  ["win32", "\\\\?\\C:\\work\\a.py", "C:/work\\a.py"],
])("on %s, %s is %s", (platform, given, local) => {
  const folder = fs.statSync(import.meta.dirname);
  vi.spyOn(fs, "statSync").mockImplementation((file) => (file === "/mnt/c" ? folder : undefined));
  vi.stubGlobal("process", { ...process, platform });
  expect(localPath(given)).toBe(local);
});

// The disk is simulated: mounting one takes rights that a test does not have.
test("where a disk ignores letter case and realpath does not say so, a path is spelled as it is listed", () => {
  const { base, root } = scratch({ "db/2024/first.sql": "" }, { git: false });
  const onDisk = (file: unknown) => base + String(file).slice(base.length).toLowerCase();
  const { existsSync, lstatSync, readdirSync, statSync } = fs;
  vi.spyOn(fs, "lstatSync").mockImplementation((file) => lstatSync(onDisk(file)));
  vi.spyOn(fs, "existsSync").mockImplementation((file) =>
    existsSync(String(file).startsWith(base) ? onDisk(file) : file),
  );
  vi.spyOn(fs, "readdirSync").mockImplementation((file) => readdirSync(onDisk(file)) as never);
  vi.spyOn(fs.realpathSync, "native").mockImplementation((file) => statSync(onDisk(file)) && String(file));
  vi.stubGlobal("process", { ...process, platform: "linux" });
  expect(realPath(`${base}/Project/DB/2024/First.SQL`)).toBe(`${root}/db/2024/first.sql`);
  expect(realPath(`${root}/DB/New.sql`)).toBe(`${root}/db/New.sql`);
  const project = { root, repository: undefined, stateDir: base };
  expect(new Disk(project).targets(root, "DB")).toEqual([{ path: `${root}/db`, rest: [] }]);
});

test("where a disk tells letter cases apart, so does vibelock", () => {
  const box = scratch({ "pay.py": "", "Pay.py": "" }, { git: false });
  const files = fs.readdirSync(box.root).map(box.path);
  expect(files.map(realPath)).toEqual(files);
});

test.each([
  ["caf\u00e9/", "cafe\u0301/a.py"],
  ["cafe\u0301/*.py", "caf\u00e9/a.py"],
  ["db\\migrations\\**", "db/migrations/a.sql"],
  ["\\[id\\].tsx", "app/[id].tsx"],
])("the glob %s covers %s", (glob, file) => expect(matchesAny([glob], file)).toBe(true));
