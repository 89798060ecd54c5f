import path from "node:path";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { displayPath, isWithin, realPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { fitsAnywhere, isExclusion } from "./scope.ts";

/** Splits at line ends, and at each comma that is outside brackets and quotes and that `separates`. */
function split(text: string, quotes: string, separates = (_head: string, _tail: string) => true): string[] {
  const items = [""];
  let depth = 0;
  let quote: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (quote) quote = character === quote ? undefined : quote;
    else if (quotes.includes(character)) quote = character;
    else if ("{[(".includes(character)) depth++;
    else if ("}])".includes(character)) depth = Math.max(0, depth - 1);
    const head = items.pop() ?? "";
    const isEnd = character === "\n" || (character === "," && separates(head, text.slice(at + 1)));
    items.push(...(isEnd && !quote && depth === 0 ? [head, ""] : [head + character]));
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

export const namesIn = (values: string[]): string[] => values.flatMap((value) => split(value, ""));

const OPTION_VALUE = /\s-[\w-]+(?:=\S*|\s+[^\s-]\S*)$/;
const NEW_COMMAND = /^(?:\s|(?:npm|npx|pnpm|yarn|bun|node|cargo|go|make|uv|poetry|python3?|pytest|ruff|mypy|tsc) )/;

/** The comma in `--select E,F` belongs to its command. */
export const commandsIn = (values: string[]): string[] =>
  values.flatMap((value) => split(value, "'\"", (head, tail) => !OPTION_VALUE.test(head) || NEW_COMMAND.test(tail)));

/** Paths and globs as typed in `cwd`, spelled from the project's root. */
export function entriesIn(values: string[], root: string, cwd: string): string[] {
  const from = isWithin(root, cwd) ? cwd : root;
  const isFile = (value: string): boolean => statOf(path.resolve(from, value)) !== undefined;
  return values
    .flatMap((value) => (value !== "" && isFile(value) ? value : namesIn([value])))
    .map((typed) => (isExclusion(typed) ? `!${entryOf(typed.slice(1), root, from)}` : entryOf(typed, root, from)));
}

function entryOf(typed: string, root: string, cwd: string): string {
  // cmd.exe passes single quotes on.
  const spelled = typed.replace(/^(['"])(.*)\1$/, "$2").replaceAll("\\", "/");
  if (fitsAnywhere(spelled)) return spelled;
  const [top = ""] = spelled.split("/");
  const isFromRoot = top === "**" || (!statOf(path.join(cwd, top)) && statOf(path.join(root, top)) !== undefined);
  const whole = path.resolve(isFromRoot ? root : cwd, spelled);
  const real = realPath(whole);
  if (!isWithin(root, real))
    throw new UserError(`${oneLine(typed)} is outside the project. Give paths from its root, such as src/auth.`);
  const entry = displayPath(root, real) || "**";
  return entry !== "**" && fitsAnywhere(entry) ? `./${entry}` : entry;
}
