import { z } from "zod";
import { globs, mapping, quote } from "./schema-parts.ts";

const DEFAULT_SECONDS = 20;
const MOST_SECONDS = 60;

const WORD = /(?:[^\s"']+|"[^"]*"|'[^']*')+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;
/** Inside a longer word, such as the script of `sh -c`, a file's name could be read as code. */
const WHOLE_PLACEHOLDER = /^(?:--?[\w-]+=)?\{(?:file|name)\}$/;

const wordsOf = (command: string): string[] => (command.match(WORD) ?? []).map((word) => word.replace(QUOTED, "$1$2"));

function mistakeIn(command: string): string | undefined {
  const bare = command.replace(QUOTED, "");
  if (/["']/.test(bare)) return "a quote is not closed.";
  const [program, ...args] = wordsOf(command);
  if (!program || /^\w+=|[{}]/.test(program)) return "expected a command that starts with a program.";
  if (/[|&;<>`$]|\n[^\S\n]*\S/.test(bare))
    return "this runs without a shell. Give each command an entry of its own, or call a script.";
  const misplaced = args.find((word) => /(?<!\$)\{\w*\}/.test(word) && !WHOLE_PLACEHOLDER.test(word));
  return misplaced && `${quote(misplaced)}: the placeholders are {file} and {name}, each as an argument of its own.`;
}

const run = z
  .string('expected a command as text, such as "ruff format {file}".')
  .superRefine((command, context) => {
    const message = mistakeIn(command);
    if (message) context.addIssue({ code: "custom", message });
  })
  .transform(wordsOf);

const SECONDS = `expected a number of seconds, up to ${MOST_SECONDS}.`;

export const afterEdit = z.array(
  mapping({
    paths: globs,
    run: run.describe("A program and its arguments. {file} is the edited file, and {name} its name without extension."),
    timeout: z.number(SECONDS).positive(SECONDS).max(MOST_SECONDS, SECONDS).default(DEFAULT_SECONDS),
  }),
  'expected a list of entries with "paths" and "run".',
);

const patterns = globs
  .refine(
    (list) => list.every((glob) => !/\{(?!name\}|dir\})\w*\}/.test(glob)),
    "the placeholders are {name} and {dir}.",
  )
  .default([]);

export const requireTests = z.array(
  mapping({
    paths: globs,
    except: globs.default([]),
    test: patterns.describe("Where the file's test may be. {name} and {dir} are the file's own."),
    schema: patterns.describe("YAML files, one of which must have an entry with the file's name."),
  }).refine(({ test, schema }) => test.length + schema.length > 0, 'expected "test" or "schema".'),
  'expected a list of entries with "paths", and "test" or "schema".',
);
