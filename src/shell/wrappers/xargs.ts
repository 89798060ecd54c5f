import { parseLeadingOptions } from "../options.ts";
import { unescaped } from "../printing.ts";
import { linesOf, splitWords, UNKNOWN } from "../value.ts";
import { filled, type Launch, type Wrapper } from "./launch.ts";

const GRAMMAR = `0|null a|arg-file= d|delimiter= E= e|eof? I= i|replace? J= L= l|max-lines? n|max-args= P|max-procs=
  R= S= s|max-chars= process-slot-var=`;

export function* xargs(...[{ args, stdin }, contentOf]: Parameters<Wrapper>): Generator<Launch> {
  const options = parseLeadingOptions(args, GRAMMAR);
  if (options.has("help", "version")) return;
  const command = options.operands.length > 0 ? options.operands : ["echo"];
  const file = options.value("arg-file");
  const text = file === undefined ? stdin.text : (contentOf(file) ?? UNKNOWN);
  const delimiter = options.has("null") ? "\0" : unescaped(options.value("delimiter") ?? "");
  const slot = options.value("I") ?? (options.has("replace") ? (options.value("replace") ?? "{}") : undefined);
  const split = delimiter ? text.split(delimiter).filter(Boolean) : slot ? linesOf(text) : splitWords(text);
  const items = split.map((item) => item.trim());

  if (slot) {
    for (const item of items.length > 0 ? items : [UNKNOWN]) {
      yield { argv: command.map((word) => filled(word, slot, item)), takesStdin: true };
    }
    return;
  }
  // BSD's `-J` puts all the items where its marker stands.
  const marker = options.has("J") ? command.indexOf(options.value("J") ?? "") : -1;
  const [before, after] = marker < 0 ? [command, []] : [command.slice(0, marker), command.slice(marker + 1)];
  const size = Math.max(1, Number(options.value("max-args")) || items.length);
  for (let at = 0; at === 0 || at < items.length; at += size) {
    yield { argv: [...before, ...items.slice(at, at + size), ...after], takesStdin: true };
  }
}
