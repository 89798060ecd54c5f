import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { loadConfig } from "../../src/config/load.ts";
import { parseConfig } from "../../src/config/parse.ts";
import { projectAt } from "../../src/config/project.ts";
import { type Files, scratch, writeFiles } from "../support/scratch.ts";

vi.mock("../../src/config/parse.ts", { spy: true });

const OFF = { "vibelock.yaml": "rules: { U-17: off }" };

function projectWith(files: Files) {
  const box = scratch(files, { git: false }).enter();
  const project = projectAt(box.root);
  vi.mocked(parseConfig).mockClear();
  return { box, project, rules: async () => (await loadConfig(project)).config.rules };
}

test("with no config file, nothing is parsed or written", async () => {
  const { box, project } = projectWith({});
  expect(await loadConfig(project)).toEqual({ config: DEFAULT_CONFIG, problems: [] });
  expect(parseConfig).not.toHaveBeenCalled();
  expect(fs.readdirSync(box.home)).toEqual([".gitconfig"]);
});

test("the project's file wins over the user's, and lists add up", async () => {
  const { box, project } = projectWith({ "vibelock.yaml": "rules: { U-17: off }\nignore: [b]" });
  writeFiles(box.home, { ".vibelock/config.yaml": "rules: { U-17: error, RS-03: note }\nignore: [a]" });
  const { config } = await loadConfig(project);
  expect(config).toMatchObject({ rules: { "U-17": "off", "RS-03": "note" }, ignore: ["a", "b"] });
});

test("a file is parsed again only when it changes", async () => {
  const { box, rules } = projectWith(OFF);
  expect([await rules(), await rules()]).toEqual([{ "U-17": "off" }, { "U-17": "off" }]);
  expect(parseConfig).toHaveBeenCalledTimes(1);
  box.write({ "vibelock.yaml": "rules: { U-17: ask }" });
  expect(await rules()).toEqual({ "U-17": "ask" });
});

test.each([
  ["torn", (json: string) => json.slice(0, 40)],
  ["altered", (json: string) => json.replace("off", "ask")],
  ["of another version", (json: string) => json.replace('"version":1', '"version":2')],
])("a cache that is %s is rebuilt", async (_, damage) => {
  const { project, rules } = projectWith(OFF);
  await rules();
  const folder = path.join(project.stateDir, "config");
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
    fs.writeFileSync(file, damage(fs.readFileSync(file, "utf8")));
  }
  expect(await rules()).toEqual({ "U-17": "off" });
  expect(parseConfig).toHaveBeenCalledTimes(2);
});

test("a state folder that cannot be made costs only the cache", async () => {
  const { box, rules } = projectWith(OFF);
  writeFiles(box.home, { ".vibelock": "a file in the way" });
  expect(await rules()).toEqual({ "U-17": "off" });
});

test("a binary config is a problem", async () => {
  const { project } = projectWith({ "vibelock.yaml": Buffer.from([1, 0, 0, 2, 3]) });
  expect((await loadConfig(project)).problems).toEqual(["vibelock.yaml:1: not a text file."]);
});

test("a config named .yml is not passed over in silence", async () => {
  const { project } = projectWith({ "vibelock.yml": "rules: { U-17: error }" });
  expect((await loadConfig(project)).problems).toEqual(["vibelock.yml:1: not read. Rename it to vibelock.yaml."]);
});
