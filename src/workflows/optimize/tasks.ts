import { UserError } from "../../core/errors.ts";
import { readBytes, writeAtomically } from "../../core/files.ts";
import { type Decoded, decodeText, encodeText, oneLine } from "../../core/text.ts";

export type Standing = "FIX" | "DEFER" | "SKIP" | "DONE";

export interface Task {
  title: string;
  /** The indented lines below it. */
  details: string;
  standing: Standing;
  reason?: string;
  /** From 1. */
  line: number;
}

export type TaskName = Pick<Task, "title" | "details">;

export const TASKS_HEADING = `<!-- vibelock tasks 1 -->
# Tasks

Open tasks run from the top, one a round. Edit this file at any time: add \`- [ ] a task\`, reorder lines, or change FIX,
DEFER and SKIP. End a SKIP with \`Reason: …\`.

`;

const ITEM = /^(\s*(?:[-*+]|\d+[.)])\s+)(?:\[([\sxX])\](?:\s+|$))?(?:\**\[?(FIX|DEFER|SKIP)\]?:?\**:?(?:\s+|$))?(.*)/;
/** In small letters these are ordinary verbs, unless they are set off. */
const SMALL_LABEL =
  /^(\s*(?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?\**)(\[(?:skip|defer)\](?![([])|(?:skip|defer)(?=\**:))/i;
const PLAIN_ITEM = /^(?:[-*+]|\d+[.)])\s+[^\s*-]/;
const BROKEN_BOX =
  /^\s*(?:(?:[-*+]|\d+[.)])\s*\[(?:[^\]\d]?\s*\](?![(:[])|\s{0,9}[xX]?\s[^\]]*$|\s*[xX]\s*\])|\[[ xX]?\]\s)/;
const REASON = /\s{0,20}(?:[—–-]{1,9}\s{0,20})?\(?\breason:\s*(.*)/i;
const LOOSE_REASON = /(?:\s[—–-]+\s|\sbecause\s|\s\()(\S.*)/;

/** A line is a task if it is a list item with a checkbox or a class. All else is the user's prose. */
export function parseTasks(text: string, file: string, warn?: (warning: string) => void): Task[] {
  const fail = (line: number, problem: string): never => {
    throw new UserError(`${file}:${line}: ${problem}`);
  };
  const version = /<!-- vibelock tasks (\d+) -->/.exec(text)?.[1];
  if (Number(version) > 1) fail(1, "a newer vibelock wrote this list. Upgrade vibelock.");
  const tasks: Task[] = [];
  let section: Standing = "FIX";
  let isTaskSection = true;
  let above: Task | undefined;
  let block: { end: string; line: number } | undefined;
  for (const [at, content] of linesWithEnds(text).entries()) {
    const line = content.trimEnd().replace(SMALL_LABEL, (_, lead: string, word: string) => lead + word.toUpperCase());
    const isQuoted = block !== undefined;
    const opener = /^\s*(`{3,}(?!.{0,500}`)|~{3,}|<!--(?!.*-->))/.exec(line)?.[1];
    if (block) block = line.includes(block.end) ? undefined : block;
    else if (opener) block = { end: opener === "<!--" ? "-->" : opener, line: at + 1 };
    const [, , box, label, rest = ""] = (!isQuoted && ITEM.exec(line)) || [];
    if (box || label) {
      const standing = box?.trim() ? "DONE" : ((label as Standing | undefined) ?? section);
      // What follows an open task that the user wrote is part of the task.
      const reason = label || standing !== "FIX" ? REASON.exec(rest) : null;
      above = { title: rest.slice(0, reason?.index), details: "", standing, reason: reason?.[1], line: at + 1 };
      if (!above.title) fail(at + 1, "this task has no text.");
      tasks.push(above);
    } else if (!isQuoted && /^(<{7}|>{7})( |$)/.test(line)) fail(at + 1, "a merge conflict is left here.");
    else if (!isQuoted && BROKEN_BOX.test(line))
      fail(at + 1, `write "- [ ] task" or "- [x] task": ${oneLine(line, 80)}`);
    else if (above && /^\s/.test(line)) above.details += `${line}\n`;
    else if (line) {
      if (!isQuoted && (above || isTaskSection) && PLAIN_ITEM.test(line))
        warn?.(`${file}:${at + 1}: this is no task without a checkbox. To have it done, write "- [ ] task".`);
      above = undefined;
    }
    if (!isQuoted && /^#+\s/.test(line)) {
      section = sectionOf(line);
      isTaskSection = /\b(?:tasks?|fix|to ?do)\b/i.test(line);
    }
  }
  if (block) fail(block.line, `this block is never closed with ${block.end}, which hides the tasks below it.`);
  for (const task of tasks.filter(({ standing }) => standing === "SKIP")) {
    task.reason ||= LOOSE_REASON.exec(task.title)?.[1] ?? task.details.trim();
    if (!task.reason) fail(task.line, 'a SKIP needs a reason. End the line with "Reason: …".');
  }
  if (tasks.length === 0 && !version && /^[^#\s]/m.test(text))
    fail(1, 'no line is a task. Write each as "- [ ] task".');
  return tasks;
}

/** Each with its line end, so that joining them gives the text back. */
export const linesWithEnds = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);

function sectionOf(heading: string): Standing {
  if (/^#+\s+defer(red)?[^\w(]*(\(.*)?$/i.test(heading)) return "DEFER";
  return /^#+\s+skip(ped)?[^\w(]*(\(.*)?$/i.test(heading) ? "SKIP" : "FIX";
}

export function loadTasks(file: string): Decoded & { tasks: Task[]; warnings: string[] } {
  const bytes = readBytes(file);
  const decoded = bytes && decodeText(bytes);
  if (!decoded) throw new UserError(`${file} is ${bytes ? "not a text file" : "missing"}.`);
  const isGuessed = decoded.encoding === "latin1";
  const warnings = isGuessed ? [`${file} is not UTF-8, so the agent may get wrong letters. Save it as UTF-8.`] : [];
  return { ...decoded, tasks: parseTasks(decoded.text, file, (warning) => warnings.push(warning)), warnings };
}

/** Only an open task has an empty box, as other runners take each such line for work. */
export function taskLine(
  { standing, title, reason }: Pick<Task, "standing" | "title" | "reason">,
  bullet = "- ",
): string {
  const mark = { FIX: "[ ] FIX", DONE: "[x]", DEFER: "DEFER", SKIP: "SKIP" }[standing];
  return `${bullet}${mark} ${title}${reason ? ` Reason: ${reason}` : ""}`;
}

/** The finding that a task is about, if its title starts with a rule and a file. */
export function targetOf({ title }: TaskName): { rule: string; file: string } | undefined {
  const [, rule, file] = /^([A-Z][A-Z\d]*(?:-[A-Z\d]+)+) `(.+?)`(?=[\s:]|$)/.exec(title) ?? [];
  return rule && file ? { rule, file } : undefined;
}

export const keyOf = (task: TaskName): string => JSON.stringify(targetOf(task) ?? [task.title, task.details]);

/** Changes the task's own line in the file as it is now. What the user has closed or removed meanwhile stays so. */
export function closeTask(file: string, task: TaskName, standing: "DONE" | "DEFER", reason?: string): void {
  const list = loadTasks(file);
  const lines = linesWithEnds(list.text);
  const same = list.tasks.filter((other) => keyOf(other) === keyOf(task));
  // Its details may have been edited while it ran.
  const namesakes = list.tasks.filter(({ title }) => title === task.title);
  const found = same.length === 0 && namesakes.length === 1 ? namesakes : same;
  for (const { title, line } of found.filter((one) => one.standing === "FIX")) {
    lines[line - 1] = (lines[line - 1] ?? "").replace(/^.*/, (old) =>
      taskLine({ standing, title, reason }, ITEM.exec(old)?.[1]),
    );
  }
  const text = lines.join("");
  if (text !== list.text) writeAtomically(file, encodeText({ ...list, text }));
}
