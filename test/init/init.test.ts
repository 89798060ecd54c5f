import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { parseConfig } from "../../src/config/parse.ts";
import { projectAt } from "../../src/config/project.ts";
import { detectCommands, projectCommands } from "../../src/init/commands.ts";
import { type InitOptions, initProject } from "../../src/init/init.ts";
import { PRESETS } from "../../src/init/presets.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";

const json = (value: unknown) => JSON.stringify(value);
const SCRIPTS = json({ scripts: { build: "tsc", test: "vitest" } });
const parsed = (text: string) => parseConfig([{ name: "vibelock.yaml", text }]);

function project(files: Files = {}, git = false) {
  const box = scratch(files, { git }).enter();
  return { box, init: (options?: InitOptions) => initProject(projectAt(box.root), options) };
}

describe("commands", () => {
  test.each<[Files, string | undefined, string | undefined]>([
    [{ "package.json": SCRIPTS }, "npm run build", "npm test"],
    [{ "package.json": SCRIPTS, "bun.lock": "" }, "bun run build", "bun run test"],
    [{ "package.json": json({ packageManager: "yarn@4.1.0", scripts: { test: "x" } }) }, undefined, "yarn test"],
    [{ "package.json": json({ scripts: { test: 'echo "Error: no test specified"' } }) }, undefined, undefined],
    [{ "Cargo.toml": "[workspace]\n" }, "cargo build --workspace", "cargo test --workspace"],
    [{ "go.mod": "module a\n", "package.json": SCRIPTS }, "go build ./...", "go test ./..."],
    [{ "pyproject.toml": "[tool.pytest.ini_options]\n", "uv.lock": "" }, undefined, "uv run pytest"],
    [{ "manage.py": "" }, undefined, "python manage.py test"],
    [{ "build.gradle.kts": "", gradlew: "" }, "./gradlew assemble", "./gradlew test"],
    [{ Makefile: "build := out\ntest: all\n" }, undefined, "make test"],
    [{ "package.json": "{" }, undefined, undefined],
  ])("%j", (files, build, test) => expect(detectCommands(project(files).box.root)).toEqual({ build, test }));

  test("a package uses its workspace's manager, and the config wins", () => {
    const { box } = project({ "pnpm-lock.yaml": "", "apps/web/package.json": SCRIPTS });
    const config = { ...DEFAULT_CONFIG, commands: { test: "just test" } };
    expect(projectCommands(box.path("apps/web"), config)).toEqual({ build: "pnpm run build", test: "just test" });
  });
});

describe("detection", () => {
  test.each<[string, string[], Files]>([
    ["generic", [], {}],
    ["nextjs", ["Next.js", "React"], { "package.json": json({ dependencies: { next: "15", react: "19" } }) }],
    ["node-service", ["Express"], { "package.json": json({ dependencies: { express: "5" } }) }],
    ["generic", [], { "package.json": json({ devDependencies: { express: "5" } }) }],
    ["generic", [], { "package.json": json({ bin: "a.js", devDependencies: { astro: "5" } }) }],
    ["generic", [], { "examples/a/package.json": json({ dependencies: { next: "15" } }) }],
    ["fastapi", ["FastAPI"], { "pyproject.toml": '[project]\ndependencies = ["FastAPI[standard]>=0.1"]\n' }],
    ["fastapi", ["FastAPI"], { "api/requirements.txt": Buffer.from("\uFEFF# flask\r\nfastapi==1\r\n", "utf16le") }],
    ["fastapi", ["FastAPI"], { "setup.py": "setup(install_requires=['a[b]', 'fastapi'], tests_require=['flask'])" }],
    ["generic", ["Flask"], { "setup.cfg": "[options]\ninstall_requires =\n  Flask>=2\n" }],
    ["generic", ["Echo"], { "go.mod": "require (\n\tgithub.com/labstack/echo/v4 v4.1.0\n)\n" }],
    ["generic", [], { "go.mod": "require github.com/gin-gonic/gin v1.0.0 // indirect\n" }],
    ["static-frontend", [], { "index.html": "", "app.js": "" }],
    ["static-frontend", ["Vite"], { "index.html": "", "package.json": json({ devDependencies: { vite: "6" } }) }],
    ["monorepo", [], { "package.json": json({ workspaces: { packages: ["packages/*"] } }) }],
    ["monorepo", ["Axum"], { "web/package.json": "{}", "api/Cargo.toml": '[dependencies]\naxum = "1"\n' }],
    ["generic", [], { "package.json": "{}", "pnpm-workspace.yaml": "onlyBuiltDependencies: [a]\n" }],
  ])("%s %j (%#)", (preset, frameworks, files) => {
    expect(project(files).init()).toMatchObject({ preset, detected: { frameworks }, warnings: [] });
  });

  test("languages are those of the project's own files, the most used first", () => {
    const files = { "a.py": "", "b.ts": "", "c.tsx": "", "vendor/d.go": "", ".gitignore": "e.rs", "e.rs": "" };
    expect(project(files, true).init().detected.languages).toEqual(["typescript", "python"]);
  });

  test("a byte-order mark is no obstacle", () => {
    const { text } = project({ "package.json": `\uFEFF${SCRIPTS}` }).init();
    expect(parsed(text).config.commands).toEqual({ build: "npm run build", test: "npm test" });
  });

  test.each([
    ["package.json", "{,"],
    ["package.json", ""],
    ["package.json", "null"],
    ["package.json", json({ scripts: "test" })],
    ["package.json", "\0\0\0"],
    ["pyproject.toml", "[project"],
    ["Cargo.toml", "a = = 1"],
  ])("a broken %s is named: %j", (file, content) => {
    const { warnings, text } = project({ [file]: content }).init();
    expect(warnings).toEqual([expect.stringContaining(`${file} could not be read (`)]);
    expect(parsed(text).problems).toEqual([]);
  });

  test("a manifest's text reaches neither the settings nor a command", () => {
    const odd = "x\nmemory: off # $(id)";
    const manifest = json({ name: odd, packageManager: odd, scripts: { test: odd }, dependencies: { [odd]: "1" } });
    const { text } = project({ "package.json": manifest }).init();
    expect(parsed(text).config).toEqual({ ...DEFAULT_CONFIG, commands: { test: "npm test" } });
  });
});

describe("presets", () => {
  test.each(PRESETS)("%s is short and valid, with its suggestions too, and makes nothing stricter", (preset) => {
    const { text } = project({ "package.json": SCRIPTS }).init({ preset });
    const { config, problems } = parsed(text);
    expect([problems, config.rules, config.layers, config.protectedPaths]).toEqual([[], {}, [], []]);
    expect(config.overrides.flatMap(({ rules }) => Object.values(rules)).filter((one) => one !== "off")).toEqual([]);
    expect(text.split("\n").length).toBeLessThan(40);
    const suggested = parsed(text.replace(/^# (?=[a-z]\w*:| )/gm, ""));
    expect([suggested.problems, suggested.config.protectedPaths.length > 0]).toEqual([[], true]);
  });

  test("a monorepo leaves each package its own commands", () => {
    expect(parsed(project({ "package.json": SCRIPTS }).init({ preset: "monorepo" }).text).config.commands).toEqual({});
  });

  test("so does a project with a second package below it", () => {
    const { text } = project({ "package.json": SCRIPTS, "api/go.mod": "module api\n" }).init();
    expect(parsed(text).config.commands).toEqual({});
  });

  test("names are taken as people spell them", () => {
    const { init } = project();
    expect(init({ preset: "Next.js", dryRun: true }).preset).toBe("nextjs");
    expect(() => init({ preset: "static" })).toThrow('Did you mean "static-frontend"?');
  });
});

describe("the user's files", () => {
  test("a dry run writes nothing, and a second run changes nothing", () => {
    const { box, init } = project({ "a.py": "" });
    const before = treeOf(box.base);
    const { text } = init({ dryRun: true });
    expect(treeOf(box.base)).toEqual(before);
    expect([init().outcome, init().outcome, box.read("vibelock.yaml")]).toEqual(["created", "unchanged", text]);
  });

  test("a config is replaced only by force", () => {
    const { box, init } = project({ "vibelock.yaml": "memory: block\n" });
    expect(init).toThrow("already exists");
    expect(init({ dryRun: true }).warnings).toEqual([expect.stringContaining("already exists")]);
    init({ dryRun: true, force: true });
    expect(box.read("vibelock.yaml")).toBe("memory: block\n");
    expect(init({ force: true })).toMatchObject({ outcome: "replaced", text: box.read("vibelock.yaml") });
  });

  test("nothing is written through a link", () => {
    const { box, init } = project();
    fs.symlinkSync("other", box.path("vibelock.yaml"));
    expect(init).toThrow("already exists");
    box.write({ other: "mine" });
    init({ force: true });
    expect(box.read("other")).toBe("mine");
  });

  test("a misnamed config, a folder in the way and a folder inside a repository are explained", () => {
    expect(project({ "vibelock.yml": "" }).init).toThrow("Rename it");
    expect(() => project({ "vibelock.yaml/a": "" }).init({ force: true })).toThrow("is a folder");
    const { box } = project({ "api/a.py": "" }, true);
    expect(initProject(projectAt(box.path("api"))).warnings).toEqual([expect.stringContaining("setup --project")]);
  });
});
