import { parseFind } from "../find.ts";
import type { Invocation } from "../invocation.ts";
import { EVERY_FILE, isLiteral, resolveFrom, UNKNOWN } from "../value.ts";
import { filled, type Launch } from "./launch.ts";

export function* find({ args, cwd }: Invocation): Generator<Launch> {
  const { found, commands } = parseFind(args);
  for (const { argv, inOwnFolder, action } of commands) {
    // A plain `rm` fails on the starting point, and still gets every file below it.
    const reachesAll = argv[0] === "rm" && !args.includes("-type") && !argv.some((word) => /^-\w{0,3}r/i.test(word));
    for (const start of found(action)) {
      const file = reachesAll && isLiteral(start) ? `${start}/${EVERY_FILE}` : start;
      const item = inOwnFolder ? resolveFrom(cwd, file) : file;
      yield { argv: argv.map((word) => filled(word, "{}", item)), cwd: inOwnFolder ? UNKNOWN : undefined };
    }
  }
}
