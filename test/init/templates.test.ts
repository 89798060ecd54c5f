import fs from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { parseConfig } from "../../src/config/parse.ts";
import { packagePath } from "../../src/core/paths.ts";
import { CONTEXTS, contextText, TEMPLATES, templateText } from "../../src/init/templates.ts";

const frontMatterOf = (name: string) => parse(templateText(name, {}).split("---\n")[1] ?? "");

test("every template and profile has its text", () => {
  const texts = [...TEMPLATES.map(({ name }) => templateText(name, {})), ...CONTEXTS.map(contextText)];
  for (const text of texts) expect(text).toMatch(/.\n$/);
});

test("no template has a name that agents load as instructions", () => {
  const files = fs.readdirSync(packagePath("templates"), { recursive: true }).map(String);
  expect(files.filter((file) => /\b(agents|claude|gemini)\.md$/i.test(file))).toEqual([]);
});

test("a rule is scoped as each host spells it", () => {
  expect(frontMatterOf("rule")).toEqual({ paths: ["src/api/**"] });
  expect(frontMatterOf("rule-cursor")).toEqual({ globs: "src/api/**", alwaysApply: false });
  expect(frontMatterOf("rule-windsurf")).toEqual({ trigger: "glob", globs: "src/api/**" });
  expect(Object.keys(frontMatterOf("skill"))).toEqual(["name", "description"]);
});

test("the layers are a valid config", () => {
  expect(parseConfig([{ name: "layers", text: templateText("layers", {}) }]).problems).toEqual([]);
});

test("known commands are filled in as they are", () => {
  expect(templateText("AGENTS.md", { test: "t $& $1" })).toContain("- Build: `<build command>`\n- Test: `t $& $1`");
});

test("an unknown name gets the nearest one", () => {
  expect(() => templateText("skills", {})).toThrow('Did you mean "skill"?');
  expect(() => contextText("../layers")).toThrow("Use one of: dev, review, research.");
});
