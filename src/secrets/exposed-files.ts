import { entryFor, type Invocation } from "../shell/invocation.ts";
import { type Grammar, parseOptions } from "../shell/options.ts";

type Reader = (args: string[]) => string[];

const PRINTERS =
  " cat tac nl head tail less more bat batcat strings xxd od hexdump base64 base32 sort uniq rev paste fold column diff sdiff comm get-content ";
/** They take a file on their input, and show none of it. */
const SILENT = " wc source . read export ssh-add ssh-keygen md5sum sha1sum sha256sum shasum cksum test [ : true ";

const SEARCH = "e|regexp= f|file= A= B= C= m= g= t= q|quiet c|count l|files-with-matches files-without-match";

/** The first operand is a pattern or a program, unless an option gave that. */
function afterScript(grammar: Grammar, script: string[], quiet: string[] = []): Reader {
  return (args) => {
    const options = parseOptions(args, grammar);
    return options.has(...quiet) ? [] : options.operands.slice(options.has(...script) ? 0 : 1);
  };
}

const grep = afterScript(SEARCH, ["regexp", "file"], ["quiet", "count", "files-with-matches", "files-without-match"]);
const awk = afterScript("F= v= f=", ["f"]);
const jq = afterScript("", []);

const copyToHost: Reader = (args) => {
  const { operands } = parseOptions(args, "i= o= F= e= exclude= exclude-from= include=");
  return operands.at(-1)?.includes(":") ? operands.slice(0, -1) : [];
};

const READERS: Record<string, Reader> = {
  grep,
  egrep: grep,
  fgrep: grep,
  rg: grep,
  ag: grep,
  awk,
  gawk: awk,
  jq,
  yq: jq,
  sed: afterScript("e|expression= f|file= i|in-place?", ["expression", "file"], ["in-place"]),
  cut: (args) => parseOptions(args, "d|delimiter= f|fields= c= b=").operands,
  dd: (args) => (args.some((arg) => arg.startsWith("of=")) ? [] : args.map((arg) => arg.replace("if=", ""))),
  curl: (args) => [
    ...parseOptions(args, "T|upload-file= d= F= H= o= u= X=").values("upload-file"),
    ...args.flatMap((arg) => /^file:\/\/(.+)|^[^@<]*[@<]([^;]+)/.exec(arg)?.slice(1).filter(Boolean) ?? []),
  ],
  wget: (args) => parseOptions(args, "body-file|post-file=").values("post-file"),
  scp: copyToHost,
  rsync: copyToHost,
};

export const SENDERS = " curl wget scp rsync nc ncat socat ssh mail ";

/** The files whose content a program would print or send, as its command line names them. */
export function exposedFiles({ program, args, redirections }: Invocation): string[] {
  const isAmong = (programs: string) => programs.includes(` ${program} `);
  const [input, output] = [0, 1].map(
    (number) => redirections.findLast(({ descriptor }) => descriptor === number)?.path,
  );
  const inputs = input === undefined || isAmong(SILENT) ? [] : [input];
  const reader = entryFor(READERS, program);
  if (isAmong(SENDERS)) return [...(reader?.(args) ?? []), ...inputs];
  if (output === "/dev/null" || (output !== undefined && !output.startsWith("/dev/"))) return [];
  // A filter reads its input as it would a file named last, so `grep -q` shows neither.
  return reader?.([...args, ...inputs]) ?? [...(isAmong(PRINTERS) ? args : []), ...inputs];
}
