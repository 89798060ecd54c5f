import type { Command } from "commander";
import { oneLine } from "../core/text.ts";
import { scopeOf, shown } from "../setup/scope.ts";
import { checkSkills, type SkillCheck } from "../workflows/skills/check.ts";
import { type NewSkill, newSkill } from "../workflows/skills/create.ts";
import { listSkills } from "../workflows/skills/list.ts";
import { projectOf, type ScopeOptions, withProjectOption, withScopeOptions } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

export function registerSkill(program: Command): void {
  const skill = program.command("skill").description("write, check and list the agents' skills");
  withScopeOptions(skill.command("new"))
    .description("add a skill where this project's agents load it")
    .argument("<name>", "what it is for, such as fix-stale-prisma-client")
    .option("--from <file>", "a finished draft, added only if it passes the check")
    .action(async (name: string, options: ScopeOptions & NewSkill) => {
      const { files, problems } = await newSkill(projectOf(options), name, options);
      process.exitCode = problems.length > 0 ? 1 : 0;
      if (options.json) return printJson({ schema: 1, files, problems });
      for (const { file, agents } of files) print(`Created ${oneLine(file)} for ${agents.join(", ")}`);
      if (options.from === undefined) return print(`Fill it in, then run: vibelock skill check ${name}`);
      if (problems.length === 0) return;
      printCheck({ file: options.from, problems });
      print("Nothing was written.");
    });

  withProjectOption(skill.command("check"))
    .description("check that skills load, and are reusable, non-trivial, specific and verified")
    .argument("[skills...]", "names, folders or files (default: the project's)")
    .option("--json", "print the result as JSON")
    .action((names: string[], options: ScopeOptions) => {
      const skills = checkSkills(projectOf(options), names);
      process.exitCode = skills.some(({ problems }) => problems.length > 0) ? 1 : 0;
      if (options.json) return printJson({ schema: 1, skills });
      for (const one of skills) printCheck(one);
      if (skills.length === 0) print("This project has no skills. Start one with vibelock skill new.");
    });

  withProjectOption(skill.command("list"))
    .description("list the project's skills and your own")
    .option("--json", "print the skills as JSON")
    .action((options: ScopeOptions) => {
      const project = projectOf(options);
      const skills = listSkills(project).map(({ name, description, scope, file, agents }) => {
        return { name, description, scope, file: shown(scopeOf(project), file), agents };
      });
      if (options.json) return printJson({ schema: 1, skills });
      for (const { name, description, scope, file, agents } of skills) {
        print(`${colors.bold(oneLine(name))} (${scope})  ${oneLine(description)}`);
        print(colors.dim(`  ${oneLine(file)}: ${agents.join(", ")}`));
      }
      if (skills.length === 0) print("There are no skills. Start one with vibelock skill new.");
    });
}

function printCheck({ file, problems }: SkillCheck): void {
  print(`${problems.length > 0 ? colors.red("✗") : colors.green("✓")} ${oneLine(file)}`);
  for (const { check, line, message } of problems) print(`  ${line}: ${message} ${colors.dim(`(${check})`)}`);
}
