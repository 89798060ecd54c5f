import fs from "node:fs";
import path from "node:path";
import type { Project } from "../../config/project.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { listFolder, readBytes, readText, statOf, writeAtomically } from "../../core/files.ts";
import { exclusively } from "../../core/mutex.ts";
import { displayPath, realPath } from "../../core/paths.ts";
import { type Decoded, decodeText, encodeText, oneLine } from "../../core/text.ts";
import { PLANS_FOLDER } from "./folder.ts";
import { Flaw } from "./markdown.ts";
import { type Plan, parsePlan, statusOf } from "./parse.ts";

export interface Stored {
  /** Relative to the project where it lies there. */
  file: string;
  plan: Plan;
}

const LONGEST_NAME = 50;

export function nameFor(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["plan"];
  return [...words.join("-")].slice(0, LONGEST_NAME).join("").replace(/-$/, "");
}

/** A bare name is a plan in the plans folder, and anything with a slash is a path. */
export function planFile({ root }: Project, name: string): string {
  if (name.trim() === "") throw new UserError("The plan's name is empty.");
  const isMarkdown = /\.(?:md|markdown)$/i.test(name);
  const withEnding = isMarkdown ? name : `${name}.md`;
  const places = /[\\/]/.test(name)
    ? [path.resolve(withEnding), path.resolve(root, withEnding)]
    : [path.join(root, PLANS_FOLDER, withEnding), ...(isMarkdown ? [path.resolve(name)] : [])];
  return places.find(statOf) ?? places[0] ?? name;
}

/** As `planFile`, but the title that a plan was started with names it too. */
export function existingPlanFile(project: Project, name: string): string {
  const file = planFile(project, name);
  const titled = planFile(project, nameFor(name));
  return !statOf(file) && /[\p{L}\p{N}]/u.test(name) && statOf(titled) ? titled : file;
}

/** The plans that are not done, or all of them if none is left. */
export function plansInHand(project: Project): Stored[] {
  const all = allPlans(project);
  const open = all.filter(({ plan }) => statusOf(plan) !== "done");
  return open.length > 0 ? open : all;
}

/** The plans folder may hold other documents too. */
function allPlans(project: Project): Stored[] {
  const folder = path.join(project.root, PLANS_FOLDER);
  return listFolder(folder)
    .sort()
    .map((name) => path.join(folder, name))
    .filter((file) => /\.(?:md|markdown)$/i.test(file))
    .filter((file) => /^(?:# ExecPlan\b|<!--\s*vibelock exec-plan,)/m.test(readText(file) ?? ""))
    .map((file) => readPlan(project, file));
}

export function readPlan({ root }: Project, absolute: string): Stored & { decoded: Decoded } {
  const file = displayPath(root, absolute);
  const bytes = readBytes(absolute);
  if (!bytes)
    throw new UserError(
      `There is no plan ${oneLine(file)}. See vibelock exec-plan status, or start one with vibelock exec-plan init.`,
    );
  try {
    const decoded = decodeText(bytes);
    if (!decoded) throw new Flaw(1, "this is not a text file.");
    return { file, decoded, plan: parsePlan(decoded.text) };
  } catch (error) {
    throw error instanceof Flaw ? new UserError(`${oneLine(file)}:${error.line}: ${error.message}`) : error;
  }
}

/** Writes the whole change or none of it, in the file's own encoding. */
export function changePlan(
  project: Project,
  absolute: string,
  change: (plan: Plan) => Plan,
): Stored & { changed: boolean } {
  const real = realPath(absolute);
  const shown = oneLine(readPlan(project, absolute).file);
  // The rename would replace a read-only file.
  const isWritable = (one: string): boolean => attempt(() => fs.accessSync(one, fs.constants.W_OK) ?? true) ?? false;
  if (![real, path.dirname(real)].every(isWritable)) throw new UserError(`${shown} is read-only.`);
  // Beside the plan, as a sandbox may not let an agent write to the state folder.
  return exclusively(path.join(path.dirname(real), `.${path.basename(real)}.lock`), () => {
    const { file, decoded, plan: before } = readPlan(project, absolute);
    const plan = change(before);
    const beyondAscii = ({ text }: Plan): Set<string> => new Set(text.match(/\P{ASCII}/gu));
    const known = beyondAscii(before);
    if (decoded.encoding === "latin1" && [...beyondAscii(plan)].some((one) => !known.has(one) && one > "\xff"))
      throw new UserError(`${shown} is in a legacy code page that cannot hold this text. Save it as UTF-8.`);
    const changed = plan.text !== before.text;
    if (changed) writeAtomically(real, encodeText({ ...decoded, text: plan.text }));
    return { file, plan, changed };
  });
}
