import fs from "node:fs";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { packagePath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import type { Commands } from "./commands.ts";

interface Template {
  name: string;
  file: string;
  /** Where the result usually goes. */
  saveAs: string;
  /** Replaces the file's own, for a host that spells a rule's scope otherwise. */
  frontMatter?: string;
}

/** No file is named as an instruction file is, or agents would load it as their own. */
export const TEMPLATES: Template[] = [
  { name: "agents", file: "agents.example.md", saveAs: "AGENTS.md" },
  { name: "claude", file: "claude.example.md", saveAs: "CLAUDE.md" },
  { name: "rule", file: "project-rule.md", saveAs: ".claude/rules/<name>.md" },
  {
    name: "rule-cursor",
    file: "project-rule.md",
    saveAs: ".cursor/rules/<name>.mdc",
    frontMatter: "globs: src/api/**\nalwaysApply: false",
  },
  {
    name: "rule-windsurf",
    file: "project-rule.md",
    saveAs: ".windsurf/rules/<name>.md",
    frontMatter: "trigger: glob\nglobs: src/api/**",
  },
  { name: "layers", file: "layers.yaml", saveAs: "the end of vibelock.yaml" },
  { name: "skill", file: "skill/SKILL.md", saveAs: ".claude/skills/<name>/SKILL.md or .agents/skills/<name>/SKILL.md" },
  { name: "exec-plan", file: "exec-plan.md", saveAs: "docs/plans/<name>.md" },
  { name: "alerting-rules", file: "alerting-rules.yaml", saveAs: "a file under rule_files in prometheus.yml" },
];

export const CONTEXTS = ["dev", "review", "research"];

export function templateFile(file: string): string {
  return fs.readFileSync(packagePath("templates", file), "utf8");
}

/** With the project's commands filled in, where they are known. "AGENTS.md" names a template as "agents" does. */
export function templateText(name: string, commands: Commands): string {
  const template = TEMPLATES.find((one) => one.name === name.toLowerCase().replace(/\.(md|yaml)$/, ""));
  if (!template) {
    const names = TEMPLATES.map((one) => one.name);
    throw new UserError(`There is no template "${oneLine(name)}". ${suggestion(name, names)}`);
  }
  const { file, frontMatter } = template;
  return templateFile(file)
    .replace(/^---\n.*?\n---/s, (own) => (frontMatter ? `---\n${frontMatter}\n---` : own))
    .replace(/<(build|test) command>/g, (blank, kind: keyof Commands) => commands[kind] ?? blank);
}

export function contextText(name: string): string {
  const profile = CONTEXTS.find((one) => one === name.toLowerCase());
  if (!profile) throw new UserError(`There is no context profile "${oneLine(name)}". ${suggestion(name, CONTEXTS)}`);
  return templateFile(`contexts/${profile}.md`);
}
