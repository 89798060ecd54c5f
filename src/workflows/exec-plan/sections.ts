import { distance } from "fastest-levenshtein";
import type { Heading, RootContent } from "mdast";
import { Flaw, lineOf, wordingOf } from "./markdown.ts";

export const SECTIONS = [
  "Purpose",
  "Progress",
  "Context",
  "Plan of Work",
  "Concrete Steps",
  "Validation",
  "Idempotence",
  "Execution Journal",
] as const;

export type SectionName = (typeof SECTIONS)[number];

export interface Section {
  heading: Heading;
  body: RootContent[];
}

export type Sections = Partial<Record<SectionName, Section>>;

/** What the template called them before plans had a version. */
const FORMER_NAMES: Partial<Record<SectionName, string>> = {
  "Plan of Work": "milestones",
  "Concrete Steps": "milestones",
  Validation: "acceptance",
  Idempotence: "recovery",
};

/** "2. Plan Of Work:" is "plan of work". */
export const keyOf = (title: string): string => (title.toLowerCase().match(/\p{L}+/gu) ?? []).join(" ");

const keyIn = (heading: Heading): string => keyOf(wordingOf(heading));

/** The document cut at its headings of the first two levels. */
export function outlineOf(nodes: RootContent[]): Section[] {
  const outline: Section[] = [];
  for (const node of nodes) {
    if (node.type === "heading" && node.depth <= 2) outline.push({ heading: node, body: [] });
    else outline.at(-1)?.body.push(node);
  }
  return outline;
}

/** A plan without a version was never held to its sections, so it needs only Progress. */
export function sectionsIn(nodes: RootContent[], version: number): Sections {
  const outline = outlineOf(nodes).filter(({ heading }) => heading.depth === 2);
  const sections: Sections = {};
  for (const name of SECTIONS) {
    const [exact, again] = outline.filter(({ heading }) => keyIn(heading) === keyOf(name));
    if (exact && again) {
      const first = lineOf(exact.heading);
      throw new Flaw(lineOf(again.heading), `"${name}" is already a section, at line ${first}. Merge the two.`);
    }
    const found =
      exact ??
      outline.find(({ heading }) => keyIn(heading).startsWith(`${keyOf(name)} `)) ??
      outline.find(({ heading }) => version === 0 && keyIn(heading) === FORMER_NAMES[name]);
    if (found) sections[name] = found;
    else if (version > 0 || name === "Progress") throw missing(name, nodes);
  }
  return sections;
}

function missing(name: SectionName, nodes: RootContent[]): Flaw {
  const near = nodes.find((node) => node.type === "heading" && distance(keyIn(node), keyOf(name)) <= 2);
  if (near) return new Flaw(lineOf(near), `the section "${name}" is missing. Write this heading as "## ${name}".`);
  const pasted = nodes.find(
    (node) =>
      node.type === "paragraph" &&
      wordingOf(node).startsWith("#") &&
      keyOf(wordingOf(node).split("\n")[0] ?? "") === keyOf(name),
  );
  if (pasted) return new Flaw(lineOf(pasted), `this is no heading. Type a plain space after the ## of "${name}".`);
  const later = SECTIONS.slice(SECTIONS.indexOf(name)).map(keyOf);
  const next = nodes.find((node) => node.type === "heading" && later.includes(keyIn(node)));
  const line = next ? lineOf(next) : (nodes.at(-1)?.position?.end.line ?? 1);
  return new Flaw(line, `the section "${name}" is missing. Add the heading "## ${name}".`);
}
