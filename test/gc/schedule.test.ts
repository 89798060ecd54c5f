import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { launchd } from "../../src/gc/schedule/launchd.ts";
import { schedule } from "../../src/gc/schedule/schedule.ts";
import { resolveScope, userScope } from "../../src/setup/scope.ts";
import { setUp } from "../../src/setup/set-up.ts";
import { scratch } from "../support/scratch.ts";

const NAME = `it's "100%" \\% $HOME <&> é`;
const MINE = Buffer.from("MAILTO=me\n# caf\xe9\n\n0 1 * * * backup\n", "latin1");

/** All three schedulers are stand-ins, and come first on the path. */
function machine({ hasSystemd = false } = {}) {
  const box = scratch({}, { name: NAME }).enter();
  const at = (name: string) => path.join(box.home, name);
  const program = (name: string, body: string) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  };
  const log = 'echo "$*" >>"$HOME/calls"';
  program("bin/crontab", `${log}; if [ "$1" = -l ]; then cat "$HOME/table"; else cat >"$HOME/table"; fi`);
  program("bin/systemctl", `${log}; ${hasSystemd}`);
  program("bin/launchctl", log);
  program(".vibelock/bin/vibelock", `[ "$2" = --help ] && echo --schedule || printf '%s\\n' "$@" >"$HOME/ran"`);
  fs.writeFileSync(at("table"), MINE);
  vi.stubEnv("PATH", `${at("bin")}:${box.env.PATH}`);
  const scope = resolveScope({ project: box.root });
  return { box, at, program, scope, read: (name: string) => fs.readFileSync(at(name), "utf8") };
}

const onLinux = test.runIf(process.platform === "linux");

onLinux("cron gets one line that runs the launcher, and setup --clean takes it out", async () => {
  const { box, at, scope, read } = machine();
  schedule(scope, { days: 7 });
  schedule(scope, { days: 9 });
  const lines = read("table").match(/^17 12 \* \* 1 .*/gm) ?? [];
  expect(lines).toEqual([expect.not.stringMatching(/[^\\]%|\\\\/)]);
  execFileSync("sh", ["-c", lines[0].slice(12).replaceAll("\\%", "%")]);
  expect(read("ran")).toBe(`gc\n--project\n${box.root}\n--days\n9\n`);

  schedule(userScope(), { days: 7 });
  expect((await setUp(scope, { clean: true })).changes).toContainEqual({ action: "update", file: "crontab" });
  expect(fs.readFileSync(at("table"))).toEqual(MINE);
});

onLinux("a crontab that cannot be read is not written", () => {
  const { at, program, scope } = machine();
  program("bin/crontab", '[ "$1" = -l ] && echo "Permission denied" >&2 && exit 1; cat >"$HOME/table"');
  expect(() => schedule(scope, { days: 7 })).toThrow("Permission denied");
  expect(fs.readFileSync(at("table"))).toEqual(MINE);
});

onLinux("systemd gets a timer, and setup --clean takes it out", async () => {
  const { scope, read } = machine({ hasSystemd: true });
  const { name, places } = schedule(scope, { days: 7 });
  expect(fs.readFileSync(places[0], "utf8")).toContain(`/it's \\"100%%\\" \\\\%% $$HOME <&> é" "--days" "7"\n`);
  await setUp(scope, { clean: true });
  expect(read("calls")).toContain(`enable --now ${name}.timer\n--user disable --now ${name}.timer`);
  expect(places.filter(fs.existsSync)).toEqual([]);
});

test("launchd gets paths as text", () => {
  const { read } = machine();
  launchd.install({ name: "job", argv: ["/a <&> b"], env: {}, log: "/log" });
  expect(read("Library/LaunchAgents/job.plist")).toContain("<string>/a &#60;&#38;&#62; b</string>");
  expect(read("calls")).toMatch(/^bootout gui\/\d+\/job\nbootstrap gui\/\d+ .*job\.plist\n$/);
});

test("with no job, setup --clean asks no scheduler", async () => {
  const { at, scope } = machine();
  await setUp(scope, { clean: true });
  expect(fs.existsSync(at("calls"))).toBe(false);
});
