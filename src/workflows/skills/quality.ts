import fs from "node:fs";
import { packagePath } from "../../core/paths.ts";
import { lineAt } from "../../core/text.ts";
import { findSecrets } from "../../secrets/find.ts";
import type { SkillText } from "./list.ts";

/** Also its shape in `skill check --json`. */
export interface SkillProblem {
  check: "front-matter" | "template" | "reusable" | "non-trivial" | "specific" | "verified" | "secret" | "duplicate";
  line: number;
  message: string;
}

/** The limits of the Agent Skills format, which the strictest host enforces. */
export const isSkillName = (name: string): boolean => /^[a-z\d]+(?:-[a-z\d]+)*$/.test(name) && name.length <= 64;
export const NAME_RULE = "Use up to 64 lower-case letters, digits and single dashes.";
const LONGEST_DESCRIPTION = 1024;
const FEWEST_WORDS = 30;

const HOME_PATH = /(?<![\w.:/~}-])(?:\/home|\/Users|[A-Za-z]:[\\/]+Users)[\\/]+([\w.-]+)/g;
/** Stand-ins, and accounts that are the same in every container or runner. */
const ANYONE =
  /^(?:you|your.*|me|user(?:name)?|name|example|runner|node|app(?:user)?|ubuntu|vscode|linuxbrew|shared|public|\.+)$/i;
const VERIFYING = /\b(?:verif|validat|confirm|check|test|expect|done when|success|prov(?:e|ing)\b|proof)/i;
const CONCRETE = /`[^`\n]+`|^[ \t]*(?:```|~~~)|^(?: {4}|\t)\S|\b[\w-]{2,99}\.[a-z]{1,5}\b|"[^"\n]{8,}"|\s--[a-z]/m;

export const skillTemplate = (): string => fs.readFileSync(packagePath("templates", "skill", "SKILL.md"), "utf8");

/** What can be told of a skill from its text. `folder` is the name that it goes by, if it has one yet. */
export function problemsIn(skill: SkillText, root: string, folder?: string): SkillProblem[] {
  const unfilled = templateText(skill.text);
  return [
    ...frontMatter(skill, folder),
    ...(unfilled.length > 0 ? unfilled : substance(skill)),
    ...leaks(skill.text, root),
  ];
}

function frontMatter({ fields }: SkillText, folder: string | undefined): SkillProblem[] {
  const problem = (message: string): SkillProblem[] => [{ check: "front-matter", line: 1, message }];
  if (typeof fields === "string")
    return problem(`${fields} Give it a name and a description, quoted if it holds ": ".`);
  const { name, description } = fields;
  if (typeof name !== "string" || !isSkillName(name)) return problem(`It has no valid name. ${NAME_RULE}`);
  if (folder !== undefined && name !== folder)
    return problem(`Its name is "${name}". Make it "${folder}", as its folder is.`);
  if (typeof description !== "string" || !description.trim())
    return problem("It has no description. Say when to use it.");
  if (description.length > LONGEST_DESCRIPTION)
    return problem(`Cut its description to ${LONGEST_DESCRIPTION} characters.`);
  // Counted in letters, as some languages put no spaces between words.
  if (Buffer.byteLength(description) >= 25) return [];
  return [
    {
      check: "specific",
      line: 1,
      message: "Its description is too short to be picked by. Name the error, tool or file that calls for it.",
    },
  ];
}

function templateText(text: string): SkillProblem[] {
  // `<command>` alone is how many a finished skill writes an argument.
  const blanks = skillTemplate().match(/<[^!<> \n]* [^<>\n]*>|Replace with what this skill does/g) ?? [];
  const left = blanks.filter((blank) => text.includes(blank)).map((blank) => text.indexOf(blank));
  const todo = /^(?:[-*#]+ |\d+\. |description: )?[[<]?(?:TODO|TBD|FIXME)\b(?:[\]>.]?$|:)/m.exec(withoutCode(text));
  const places = [...left, ...(todo ? [todo.index] : [])];
  if (places.length === 0) return [];
  const lines = [...new Set(places.map((at) => lineAt(text, at)))].sort((a, b) => a - b);
  return [
    {
      check: "template",
      line: lines[0] ?? 1,
      message: `Fill in or remove the placeholder text on line ${lines.join(", ")}.`,
    },
  ];
}

/** Offsets stay as they were. */
const withoutCode = (text: string): string =>
  text.replace(/^[ \t]*(```|~~~)(?:(?!^[ \t]*\1).)*^[ \t]*\1/gms, (block) => block.replace(/[^\n]/g, "`"));

function substance({ body: whole }: SkillText): SkillProblem[] {
  const body = whole.replace(/<!--(?:(?!<!--).)*?-->/gs, "");
  const words = [
    ...new Intl.Segmenter("en", { granularity: "word" }).segment(body.replace(/^#+ .*/gm, "").slice(0, 2000)),
  ];
  const found: [boolean, SkillProblem["check"], string][] = [
    [
      words.filter(({ isWordLike }) => isWordLike).length < FEWEST_WORDS,
      "non-trivial",
      "It says too little for a skill. Add the cause and the steps, or keep it with vibelock remember.",
    ],
    [!CONCRETE.test(body), "specific", "It names no command, file or error text. Give the exact ones."],
    [
      !isVerified(body),
      "verified",
      'It does not say how to tell that it worked. Add "## Verify", with a command and what it shows.',
    ],
  ];
  return found.flatMap(([fails, check, message]) => (fails ? { check, line: 1, message } : []));
}

/** A section about it that names something to run or look at, or one step that does. */
function isVerified(body: string): boolean {
  const plain = withoutCode(body);
  const headings = [...plain.matchAll(/^(#+) .*/gm)];
  const hasSection = headings.some(({ 0: heading, 1: marks = "", index }, at) => {
    const end = headings.slice(at + 1).find((next) => (next[1]?.length ?? 0) <= marks.length)?.index;
    const isTitle = at === 0 && marks.length === 1;
    return !isTitle && VERIFYING.test(heading) && CONCRETE.test(body.slice(index + heading.length, end));
  });
  const step =
    /\b(?:verif(?:y|ied|ication)|confirm|(?:check|make sure) that|should (?:now )?(?:print|show|pass|return|exit))\b/i;
  return (
    hasSection ||
    body
      .replace(/^#+ .*/gm, "")
      .split(/\n(?=\d+\. |[-*] |\n(?!\s{0,99}```))/)
      .some((part) => step.test(part) && CONCRETE.test(part))
  );
}

function leaks(text: string, root: string): SkillProblem[] {
  const homes = [...text.matchAll(HOME_PATH)].filter(([, user = ""]) => !ANYONE.test(user)).map(({ index }) => index);
  // A root such as /app is as likely to be a container's.
  const own = root.split(/[\\/]/).length > 2 && text.includes(root) ? [text.indexOf(root)] : [];
  return [
    ...[...new Set([...homes, ...own].map((at) => lineAt(text, at)))].map(
      (line): SkillProblem => ({
        check: "reusable",
        line,
        message: "This path exists on one machine only. Start it from the project's root, or from ~.",
      }),
    ),
    ...findSecrets(text).map(
      ({ kind, start }): SkillProblem => ({
        check: "secret",
        line: lineAt(text, start),
        message: `This is a secret (${kind}). Name the variable that holds it.`,
      }),
    ),
  ];
}
