import { parseLeadingOptions } from "../options.ts";
import { quoteWords } from "../quote.ts";
import { linesOf, UNKNOWN } from "../value.ts";
import { filled, type Launch, type Wrapper } from "./launch.ts";

const GRAMMAR = `0|null q|quote dryrun|dry-run a|arg-file= I= j|P|max-procs|jobs= n|max-args= N|max-replace-args= L= s= E=
  d|delimiter= C|colsep= S|sshlogin= slf|sshloginfile= wd|workdir= joblog= results= delay= timeout= retries= halt=
  tag tagstring= tmpdir= env= load= memfree= nice= block= header= basefile= return= ssh=`;
const SOURCE = /^::::?\+?$/;
/** `{}` and `{2}`, or a form such as `{.}` that is derived from them. */
const SLOT = /(\{\d*(?:\.|\/|\/\/|\/\.|#|%)?\})/;

export function* parallel(...[{ args, stdin }, contentOf]: Parameters<Wrapper>): Generator<Launch> {
  const options = parseLeadingOptions(args, GRAMMAR);
  if (options.has("help", "version", "dry-run")) return;
  const groups: string[][] = [[]];
  for (const word of options.operands) {
    if (SOURCE.test(word)) groups.push([word]);
    else groups.at(-1)?.push(word);
  }
  const [written = [], ...given] = groups;
  const fromFile = (file: string): string[] => linesOf(contentOf(file) ?? UNKNOWN);
  const sources = [
    ...options.values("arg-file").map(fromFile),
    ...given.flatMap(([kind, ...words]) => (kind?.startsWith("::::") ? words.map(fromFile) : [words])),
  ];
  if (sources.length === 0) sources.push(stdin.text.split(options.has("null") ? "\0" : "\n").filter(Boolean));

  const custom = options.value("I");
  const command = custom ? written.map((word) => filled(word, custom, "{}")) : written;
  const template = command.some((word) => SLOT.test(word))
    ? command
    : [...command, ...sources.map((_, at) => `{${at + 1}}`)];
  const circumstances = { cwd: options.value("workdir"), takesStdin: true };
  // Each input is tried once, beside the others in its row, rather than in every combination.
  const rows = sources.reduce((most, source) => Math.max(most, source.length), 1);
  for (let at = 0; at < rows; at++) {
    const row = sources.map((source) => source[at % source.length] ?? UNKNOWN);
    const argv = template.map((word) => withInputs(word, row));
    const quoted = row.map((input) => quoteWords([input]));
    const script = command.length === 0 ? row.join(" ") : withInputs(template.join(" "), quoted);
    if (!options.has("quote")) yield { script, ...circumstances };
    // Whoever writes `parallel sh -c "…"` means these words, even without `--quote`.
    if (options.has("quote") || script !== quoteWords(argv)) yield { argv, ...circumstances };
  }
}

function withInputs(word: string, row: string[]): string {
  const inputFor = (slot: string): string =>
    slot === "{}" ? row.join(" ") : (row[Number(slot.slice(1, -1)) - 1] ?? UNKNOWN);
  const slots = new Set(word.split(SLOT).filter((_, at) => at % 2 === 1));
  return [...slots].slice(0, 16).reduce((text, slot) => filled(text, slot, inputFor(slot)), word);
}
