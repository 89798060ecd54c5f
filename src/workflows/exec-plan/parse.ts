import type { RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { suggestion } from "../../core/nearest.ts";
import { endOf, Flaw, isUnclosed, lineOf, sourceOf, startOf, wordingOf } from "./markdown.ts";
import { type Sections, sectionsIn } from "./sections.ts";
import { type Step, stepsIn } from "./steps.ts";

const VERSION = 1;
export const STATUSES = ["draft", "active", "blocked", "done"];

/** The value on a line such as `Status: draft`. */
export interface Field {
  value: string;
  offset: number;
}

export interface Plan {
  text: string;
  nodes: RootContent[];
  /** 0 for a plan that names none. */
  version: number;
  title: string;
  status: Field | undefined;
  /** What a `Next step:` line under Progress says. */
  hint: Field | undefined;
  sections: Sections;
  /** Those of Progress, then those of Validation. */
  steps: Step[];
}

/** Throws a `Flaw` if the plan could be misread, or an update could land in the wrong place. */
export function parsePlan(text: string): Plan {
  const nodes = fromMarkdown(text).children;
  const version = versionIn(nodes);
  refuseBrokenMarkup(nodes, text);
  const sections = sectionsIn(nodes, version);
  const firstSection = Math.min(...Object.values(sections).map(({ heading }) => startOf(heading)));
  const head = nodes.filter((node) => startOf(node) < firstSection);
  const status = fieldIn(head, text, /^[*_]*Status[*_]*:[*_ \t]*(\p{L}+)/dimu);
  if (status && version > 0 && !STATUSES.includes(status.value.toLowerCase())) {
    const cause = `"${status.value}" is not a status. ${suggestion(status.value, STATUSES)}`;
    throw new Flaw(lineAtOffset(text, status.offset), cause);
  }
  const title = head.find((node) => node.type === "heading" && node.depth === 1);
  const [progress = [], validation = []] = [sections.Progress?.body, sections.Validation?.body];
  return {
    text,
    nodes,
    version,
    title: (title ? wordingOf(title) : "").replace(/^ExecPlan:?\s*/i, "").trim(),
    status,
    hint: fieldIn(progress, text, /^[*_]*Next step[*_]*:[*_]*[ \t]*(.*)/dim),
    sections,
    steps: [...stepsIn(progress, text), ...stepsIn(validation, text, "V")],
  };
}

export function statusOf({ status, steps }: Plan): string {
  return status?.value.toLowerCase() ?? (steps.length > 0 && steps.every(({ done }) => done) ? "done" : "active");
}

const lineAtOffset = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

function versionIn(nodes: RootContent[]): number {
  for (const node of nodes) {
    const named = node.type === "html" ? /<!--\s*vibelock exec-plan, version\s*(\w*)/.exec(node.value)?.[1] : undefined;
    if (named === undefined) continue;
    if (Number(named) === VERSION) return VERSION;
    const isNewer = Number(named) > VERSION;
    const cause = isNewer ? "needs a newer vibelock. Upgrade, and try again" : `is unknown. Write ${VERSION}`;
    throw new Flaw(lineOf(node), `version "${named}" ${cause}.`);
  }
  return 0;
}

function refuseBrokenMarkup(nodes: RootContent[], text: string): void {
  for (const { index } of text.matchAll(/^<{7}(?:\s|$)/gm)) {
    if (nodes.some((node) => node.type === "code" && startOf(node) <= index && index < endOf(node))) continue;
    throw new Flaw(lineAtOffset(text, index), "a merge conflict starts here. Resolve it.");
  }
  for (const node of nodes) {
    // A comment that lost its end runs on to the end of the next one.
    const isRunOn = node.type === "html" && /^\s*<!--(?:(?!-->).)*?[\r\n]## (?:(?!-->).)*?<!--/s.test(node.value);
    if (isRunOn || isUnclosed(node, text))
      throw new Flaw(
        lineOf(node),
        `this ${node.type === "code" ? "code fence" : "comment"} is never closed. Close it.`,
      );
  }
}

function fieldIn(nodes: RootContent[], text: string, pattern: RegExp): Field | undefined {
  for (const node of nodes) {
    const match = node.type === "paragraph" || node.type === "list" ? pattern.exec(sourceOf(node, text)) : null;
    if (match) return { value: match[1] ?? "", offset: startOf(node) + (match.indices?.[1]?.[0] ?? 0) };
  }
  return undefined;
}
