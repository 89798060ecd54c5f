import path from "node:path";
import type { Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import { asObject, asString } from "../../core/json.ts";
import { realPath } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { scopeOf, shown } from "../../setup/scope.ts";
import { listSkills, parseSkill, SKILL_FILE, type Skill, type SkillText } from "./list.ts";
import { problemsIn, type SkillProblem } from "./quality.ts";

/** The share of its three-word phrases that a skill has in common with one that it repeats. */
const SAME_FROM = 0.7;

export interface SkillCheck {
  file: string;
  problems: SkillProblem[];
}

/** Checks the project's skills, or those named: by name, folder or file. */
export function checkSkills(project: Project, names: string[]): SkillCheck[] {
  const all = listSkills(project);
  const files =
    names.length === 0
      ? all.filter(({ scope }) => scope === "project").map(({ file }) => file)
      : names.flatMap((name) => filesNamed(name, all));
  return [...new Set(files)].map((file) => {
    const folder =
      path.basename(file) === SKILL_FILE && /[\\/]skills[\\/]/.test(file)
        ? path.basename(path.dirname(file))
        : undefined;
    const skill = parseSkill(readText(file) ?? "");
    const name = folder ?? asString(asObject(skill.fields).name);
    const others = all.filter(
      (other) => realPath(other.file) !== realPath(file) && !(other.name === name && other.text === skill.text),
    );
    return { file: shown(scopeOf(project), file), problems: judgeSkill(project, skill, folder, others) };
  });
}

function filesNamed(name: string, all: Skill[]): string[] {
  const known = all.filter((skill) => skill.name === name).map(({ file }) => file);
  if (known.length > 0) return known;
  const file = [path.resolve(name, SKILL_FILE), path.resolve(name)].find((one) => statOf(one)?.isFile());
  if (!file) throw new UserError(`There is no skill or file "${oneLine(name)}". vibelock skill list shows the skills.`);
  return [file];
}

export function judgeSkill(
  project: Project,
  skill: SkillText,
  folder: string | undefined,
  others: Skill[],
): SkillProblem[] {
  const problems = problemsIn(skill, project.root, folder);
  const name = folder ?? asObject(skill.fields).name;
  // Two unfilled templates are alike, and no duplicates.
  const own = problems.some(({ check }) => check === "template") ? new Set<string>() : phrasesIn(skill.body);
  for (const other of others) {
    const theirs = phrasesIn(other.body);
    const common = [...own].filter((phrase) => theirs.has(phrase)).length;
    const place = shown(scopeOf(project), other.file);
    const duplicate = (message: string): unknown => problems.push({ check: "duplicate", line: 1, message });
    if (other.name === name) duplicate(`${place} has the same name and other text. Make them one, or rename one.`);
    else if (common > 0 && common >= SAME_FROM * Math.max(own.size, theirs.size))
      duplicate(`It repeats ${place}. Improve that one instead.`);
  }
  return problems.map((problem) => ({ ...problem, message: oneLine(redactSecrets(problem.message), 500) }));
}

function phrasesIn(body: string): Set<string> {
  const words = body.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return new Set(words.slice(2).map((_, at) => words.slice(at, at + 3).join(" ")));
}
