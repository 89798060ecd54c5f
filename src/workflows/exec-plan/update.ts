import { UserError } from "../../core/errors.ts";
import { suggestion } from "../../core/nearest.ts";
import { oneLine } from "../../core/text.ts";
import { asBlock, asEntry, asLine } from "./inert.ts";
import { startOf } from "./markdown.ts";
import { type Plan, parsePlan, STATUSES } from "./parse.ts";
import { keyOf, SECTIONS, type SectionName } from "./sections.ts";
import { lastOf, replaced, withBlockAfter, withItemAfter } from "./splice.ts";
import { nextStep, openPartsOf, stepNamed, stepsIn } from "./steps.ts";

/** The flags of `exec-plan update`. */
export interface Update {
  done?: string[];
  reopen?: string[];
  add?: string[];
  note?: string[];
  next?: string;
  status?: string;
  section?: string;
  text?: string;
}

/** Steps are named as the plan stood before the update. Ticking or adding one again changes nothing. */
export function updated(before: Plan, update: Update, now = new Date()): Plan {
  const { done = [], reopen = [], add = [], note = [], next, section, text } = update;
  if ((section === undefined) !== (text === undefined)) throw new UserError("--section and --text go together.");
  const [ticked, cleared] = [new Set(done.map(named)), new Set(reopen.map(named))];
  function named(name: string) {
    return stepNamed(name, before.steps);
  }

  let plan = before;
  const entries: string[] = [];
  for (const step of before.steps) {
    if (ticked.has(step) && cleared.has(step)) throw new UserError(`Step ${step.id} cannot be both done and reopened.`);
    if (!(step.done ? cleared : ticked).has(step)) continue;
    const open = step.done ? undefined : openPartsOf(step, before.steps).find((part) => !ticked.has(part));
    if (open)
      throw new UserError(`Step ${step.id} has an open part, ${open.id} at line ${open.line}. Tick that first.`);
    plan = parsePlan(replaced(plan, { offset: step.offset, value: " " }, step.done ? " " : "x"));
    entries.push(`${step.done ? "Reopened" : "Done"}: ${oneLine(step.text)}`);
  }
  for (const step of add) plan = withStep(plan, asLine(step, "A step"));
  if (section !== undefined && text !== undefined)
    plan = withText(plan, sectionNamed(section), asBlock(text, "--text"));
  if (next !== undefined) plan = withHint(plan, asLine(next, "--next"));
  const status = update.status ?? impliedStatus(before, plan);
  if (status !== undefined) plan = withStatus(plan, status);
  for (const entry of [...entries, ...note.map((one) => asEntry(one, "--note"))]) {
    const stamp = `${now.toISOString().slice(0, 16).replace("T", " ")} UTC`;
    plan = appended(plan, "Execution Journal", `${stamp}: ${entry}`, withItemAfter);
  }
  return plan;
}

export function withStep(plan: Plan, step: string): Plan {
  if (plan.steps.some(({ id, text }) => /^\d+$/.test(id) && text === step)) return plan;
  const list = plan.sections.Progress?.body.findLast((node) => stepsIn([node], plan.text).length > 0);
  if (list) return parsePlan(withItemAfter(plan, list, `[ ] ${step}`));
  return appended(plan, "Progress", `- [ ] ${step}`, withBlockAfter);
}

export const withText = (plan: Plan, name: SectionName, block: string): Plan =>
  appended(plan, name, block, withBlockAfter);

/** A plan without a version gains the section if it lacks it. */
function appended(plan: Plan, name: SectionName, addition: string, insert: typeof withBlockAfter): Plan {
  const section = plan.sections[name];
  if (section) return parsePlan(insert(plan, lastOf(section), addition));
  const last = plan.nodes.at(-1);
  const grown = last && parsePlan(withBlockAfter(plan, last, `## ${name}`));
  if (!grown?.sections[name]) throw new UserError(`The plan has no section "${name}". Add the heading "## ${name}".`);
  return appended(grown, name, addition, insert);
}

function sectionNamed(name: string): SectionName {
  const found = SECTIONS.find((one) => keyOf(one) === keyOf(name));
  if (!found) throw new UserError(`There is no section "${oneLine(name)}". ${suggestion(name, SECTIONS)}`);
  if (found === "Progress") throw new UserError("Add a step with --add, or say where to resume with --next.");
  return found;
}

function withHint(plan: Plan, hint: string): Plan {
  return plan.hint ? parsePlan(replaced(plan, plan.hint, hint)) : withText(plan, "Progress", `Next step: ${hint}`);
}

/** Follows the checkboxes, except from `blocked` or a word of the author's own. */
function impliedStatus(before: Plan, after: Plan): string | undefined {
  const status = before.status?.value.toLowerCase() ?? "";
  const marks = ({ steps }: Plan): string => steps.map(({ done }) => Number(done)).join("");
  if (!/^(?:draft|active|done)$/.test(status) || marks(before) === marks(after)) return undefined;
  if (!nextStep(after.steps)) return "done";
  return status === "draft" && !after.steps.some(({ done }) => done) ? undefined : "active";
}

function withStatus(plan: Plan, status: string): Plan {
  if (!STATUSES.includes(status)) throw new UserError(`There is no status "${oneLine(status)}".`);
  const open = status === "done" ? nextStep(plan.steps) : undefined;
  if (open) throw new UserError(`The plan is not done: step ${open.id} at line ${open.line} is open.`);
  if (plan.status?.value.toLowerCase() === status) return plan;
  if (plan.status) return parsePlan(replaced(plan, plan.status, status));
  const title = plan.nodes.find((node) => node.type === "heading");
  const isAbove = (offset: number): boolean =>
    Object.values(plan.sections).every((one) => offset < startOf(one.heading));
  if (!title || !isAbove(startOf(title))) throw new UserError('Add a line "Status: draft" above the first section.');
  return parsePlan(withBlockAfter(plan, title, `Status: ${status}`));
}
