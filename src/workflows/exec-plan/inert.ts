import { fromMarkdown } from "mdast-util-from-markdown";
import { UserError } from "../../core/errors.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { isUnclosed } from "./markdown.ts";

// Text from the command line, in forms that cannot start or hide a section or a step.

/** `what` names the flag. Secrets go, as a plan is meant to be committed. */
function cleaned(text: string, what: string): string {
  const clean = redactSecrets(text)
    .replace(/\r\n?|[\u2028\u2029]/g, "\n")
    .replace(/[^\P{Cc}\n\t]/gu, " ")
    .trim();
  if (clean === "") throw new UserError(`${what} is empty.`);
  return clean;
}

export const asLine = (text: string, what: string): string => cleaned(text, what).replace(/\s+/g, " ");

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

/** Markdown as it is if it keeps to itself, and else as a code block. */
export function asBlock(text: string, what: string): string {
  const clean = cleaned(text, what);
  const breaksOut = fromMarkdown(clean).children.some(
    (node) => node.type === "html" || (node.type === "heading" && node.depth <= 2) || isUnclosed(node, clean),
  );
  return breaksOut || /^<{7}/m.test(clean) ? fenced(clean) : clean;
}

/** For a list item. Lines after the first, which are mostly a command's output, become a code block. */
export function asEntry(text: string, what: string): string {
  const [first = "", ...rest] = cleaned(text, what).split("\n");
  return rest.length > 0 ? `${first}\n${fenced(rest.join("\n"))}` : first;
}
