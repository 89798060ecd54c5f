import fs from "node:fs";
import path from "node:path";
import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import { hasCode, UserError } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import { displayPath, isWithin, realPath } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import { projectCommands } from "../../init/commands.ts";
import { templateText } from "../../init/templates.ts";
import { asBlock, asLine } from "./inert.ts";
import { parsePlan } from "./parse.ts";
import { nameFor, planFile, type Stored } from "./store.ts";
import { withStep, withText } from "./update.ts";

export interface Start {
  /** A name or a path, in place of one made from the title. */
  file?: string;
  purpose?: string;
  step?: string[];
}

export async function initPlan(project: Project, goal: string, { file, purpose, step = [] }: Start): Promise<Stored> {
  const { config, problems } = await loadConfig(project);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  const spec = specNamed(project, goal);
  const title = asLine(spec?.title ?? goal, "The title");
  const { test } = projectCommands(project.root, config);
  const template = templateText("exec-plan", test ? { test: asLine(test, "The test command") } : {});
  let plan = parsePlan(
    template.replace(/^.*<test command>.{0,200}\r?\n/m, "").replace(/<what will .{0,200}>/, () => title),
  );
  if (purpose !== undefined) plan = withText(plan, "Purpose", asBlock(purpose, "--purpose"));
  if (spec) plan = withText(plan, "Context", asLine(`The request is in ${spec.file}.`, "The path"));
  for (const one of step) plan = withStep(plan, asLine(one, "A step"));

  const absolute = planFile(project, file ?? nameFor(title));
  const shown = displayPath(project.root, absolute);
  fs.mkdirSync(path.dirname(absolute), { recursive: true });
  try {
    fs.writeFileSync(absolute, plan.text, { flag: "wx" });
  } catch (error) {
    if (!hasCode(error, "EEXIST")) throw error;
    throw new UserError(
      `${oneLine(shown)} exists. Resume it with vibelock exec-plan status, or name another with --file.`,
    );
  }
  return { file: shown, plan };
}

/** A goal that names a document, such as SPEC.md, stands for that document's title. */
function specNamed({ root }: Project, goal: string): { file: string; title: string } | undefined {
  const absolute = /\.(?:md|markdown)$/i.test(goal) && [path.resolve(goal), path.resolve(root, goal)].find(statOf);
  if (!absolute || !isWithin(root, realPath(absolute))) return undefined;
  const heading = /^# +(?:spec(?:ification)?: *)?(\S.*)/im.exec(readText(absolute) ?? "")?.[1];
  return { file: displayPath(root, realPath(absolute)), title: heading ?? path.parse(absolute).name };
}
