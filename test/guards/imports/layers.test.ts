import fs from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../../src/config/config.ts";
import { parseConfig } from "../../../src/config/parse.ts";
import { projectAt } from "../../../src/config/project.ts";
import { packagePath } from "../../../src/core/paths.ts";
import { architectureFileLayers } from "../../../src/guards/imports/architecture-file.ts";
import { onDemandIndex } from "../../../src/index/on-demand.ts";
import { scratch } from "../../support/scratch.ts";

const parsed = (text: string) => parseConfig([{ name: "vibelock.yaml", text }]);

test("the template is a valid config", () => {
  const { config, problems } = parsed(fs.readFileSync(packagePath("templates", "layers.yaml"), "utf8"));
  expect(problems).toEqual([]);
  expect(config.layers.map(({ name }) => name)).toEqual(["types", "config", "repo", "service", "runtime", "ui"]);
});

test.each([
  [
    "{ name: ui, paths: [ui], allowed_deps: [typse] }",
    'layers.allowed_deps: unknown layer "typse". Did you mean "types"?',
  ],
  ["{ name: types, paths: [ui] }", 'layers.name: there is already a layer "types".'],
  ["{ name: ui, paths: [] }", "layers.paths: a layer needs at least one path."],
])("%s is refused", (layer, problem) => {
  const { problems } = parsed(`layers:\n  - { name: types, paths: [types] }\n  - ${layer}`);
  expect(problems).toEqual([`vibelock.yaml:3: ${problem}`]);
});

test("VibeGuard's file is read anew when it changes, and named when it is broken", async () => {
  const box = scratch().enter();
  const layersIn = (text: string) => {
    box.write({ ".vibeguard-architecture.yaml": text });
    return architectureFileLayers(onDemandIndex({ project: projectAt(box.root), config: DEFAULT_CONFIG }, new Map()));
  };
  for (const name of ["ui", "ui", "web"]) {
    expect(await layersIn(`layers: [{ name: ${name}, paths: [src/], note: x }]`)).toEqual([
      { name, paths: ["src/"], allowed_deps: [] },
    ]);
  }
  await expect(layersIn("layers: [")).rejects.toThrow(".vibeguard-architecture.yaml is not valid YAML");
});
