import type { RootContent } from "mdast";
import { lineOf, sourceOf, withoutComments, wordingOf } from "./markdown.ts";
import { type Plan, statusOf } from "./parse.ts";
import { SECTIONS } from "./sections.ts";
import { labelOf, nextStep, type Step } from "./steps.ts";
import type { Stored } from "./store.ts";

const RECENT_ENTRIES = 3;
/** What the template without a version left to be filled in. */
const BLANK = /^<[^<>]*>$/;

export type Standing = ReturnType<typeof standingOf>;

/** What a reader needs to resume. This is also its shape in `--json`. */
export function standingOf({ file, plan }: Stored) {
  const { version, title, sections, steps } = plan;
  const next = nextStep(steps);
  const hasSteps = steps.some(({ id }) => !id.startsWith("V"));
  const journal = (sections["Execution Journal"]?.body ?? []).flatMap((node): RootContent[] =>
    node.type === "list" ? node.children : [node],
  );
  const publicly = ({ offset: _, ...step }: Step) => step;
  return {
    file,
    version,
    title,
    status: statusOf(plan),
    purpose: prose(sections.Purpose?.body ?? [], plan),
    steps: steps.map(publicly),
    next: next && hasSteps ? { ...publicly(next), details: detailsOf(next, plan) } : null,
    hint: plan.hint?.value && !BLANK.test(plan.hint.value) ? plan.hint.value : null,
    emptySections: SECTIONS.filter((name) => name !== "Execution Journal" && !prose(sections[name]?.body ?? [], plan)),
    journal: journal
      .map((node) => prose([node], plan).replace(/^(?:[-*+]|\d+[.)])\s+/, ""))
      .filter(Boolean)
      .slice(-RECENT_ENTRIES),
  };
}

function prose(nodes: RootContent[], { text }: Plan): string {
  return nodes
    .map((node) => (node.type === "html" ? withoutComments(node.value) : sourceOf(node, text)))
    .filter((block) => block !== "" && !BLANK.test(block))
    .join("\n\n")
    .replace(/\r\n?/g, "\n");
}

/** The part of Concrete Steps whose heading has the label or the words of the step, or of one that holds it. */
function detailsOf(step: Step, plan: Plan): { line: number; text: string } | null {
  const lineage = plan.steps.filter(({ id }) => `${step.id}.`.startsWith(`${id}.`)).reverse();
  for (const { text } of lineage) {
    for (const name of ["Concrete Steps", "Plan of Work"] as const) {
      const body = plan.sections[name]?.body ?? [];
      const key = (words: string): string => labelOf(words) ?? words.toLowerCase();
      const heading = body.find((node) => node.type === "heading" && key(wordingOf(node)) === key(text));
      if (heading?.type !== "heading") continue;
      const rest = body.slice(body.indexOf(heading) + 1);
      const end = rest.findIndex((node) => node.type === "heading" && node.depth <= heading.depth);
      return { line: lineOf(heading), text: prose(end < 0 ? rest : rest.slice(0, end), plan) };
    }
  }
  return null;
}
