import path from "node:path";
import { isWithin } from "../../core/paths.ts";
import { parseFind } from "../find.ts";
import { gitCallOf } from "../git/call.ts";
import { entryFor, type Invocation } from "../invocation.ts";
import { parseLeadingOptions, parseOptions } from "../options.ts";
import { temporaryFolder } from "../places.ts";
import { echo, printf } from "../printing.ts";
import {
  DOWNLOADED,
  EVERY_FILE,
  EVERY_NAME,
  FILTERED,
  isKnown,
  isLiteral,
  pickedBy,
  resolveFrom,
  SOME_FILES,
  UNKNOWN,
  unmarked,
} from "../value.ts";
import { type Shell, UNKNOWN_OUTPUT } from "./reading.ts";
import { contentOf, remember } from "./redirections.ts";
import { withVariable } from "./state.ts";

type Printer = (invocation: Invocation, shell: Shell) => string | undefined;

const SILENT = [":", "true", "false", "test", "[", "mkdir", "touch", "sleep", "chmod"];
const LINE_FILTERS = ["grep", "egrep", "head", "tail", "uniq", "cut", "awk", "sed", "tr"];

/** The programs that commonly supply a path or a script to another. */
const PRINTERS: Record<string, Printer> = {
  echo: ({ args }) => echo(args),
  printf: printfOrAssign,
  cat,
  tee,
  sort: ({ args, stdin }) => (parseOptions(args, "").operands.length === 0 ? stdin.text : undefined),
  base64,
  pwd: ({ cwd }) => `${cwd}\n`,
  // What it makes is disposable wherever it lies, so the folder that it was asked to use does not matter.
  mktemp: () => `${path.join(temporaryFolder(), "tmp.XXXXXXXXXX")}\n`,
  dirname: ofPath((file) => (isKnown(file) ? path.dirname(file) : UNKNOWN)),
  basename: ofPath((file) => (isLiteral(file) ? path.basename(file) : UNKNOWN)),
  realpath: ofPath((file, cwd) => resolveFrom(cwd, file)),
  readlink: (invocation, shell) => (invocation.args[0] === "-f" ? PRINTERS.realpath?.(invocation, shell) : undefined),
  which: ofPath((name) => `${UNKNOWN}/${name}`),
  command: ofPath((name) => `${UNKNOWN}/${name}`),
  ls: ({ args }) => (args.every((arg) => /^-[1Aa]+$/.test(arg)) ? `${EVERY_NAME}\n` : undefined),
  find: ({ args }) =>
    parseFind(args)
      .found("-print")
      .join(args.includes("-print0") ? "\0" : "\n"),
  git,
  curl: download,
  wget: download,
  fetch: download,
  http: download,
  https: download,
};

/** What a program prints, where that follows from the command line. */
export function outputOf(invocation: Invocation, shell: Shell): string | undefined {
  if (SILENT.includes(invocation.program)) return "";
  const printed = entryFor(PRINTERS, invocation.program)?.(invocation, shell);
  return printed ?? (invocation.stdin.text === UNKNOWN_OUTPUT ? undefined : filtered(invocation));
}

/** A download is still one after `gunzip` or `sed`, and so is a list of files after a filter. */
function filtered({ program, args, stdin: { text } }: Invocation): string | undefined {
  if (text === download()) return text;
  const isList = [FILTERED, EVERY_FILE, EVERY_NAME, SOME_FILES].some((mark) => text.includes(mark));
  if (!isList || !LINE_FILTERS.includes(program)) return undefined;
  // A filter that only excludes is no filter.
  return program.endsWith("grep") && parseOptions(args, "v|invert-match e=").has("invert-match")
    ? text
    : `${SOME_FILES}\n`;
}

function download(): string {
  return `${DOWNLOADED}\n`;
}

function ofPath(transform: (file: string, cwd: string) => string): Printer {
  return ({ args, cwd }) => {
    const [file, ...more] = parseOptions(args, "").operands;
    const isPlain = file !== undefined && more.length === 0 && !args.some((arg) => arg.startsWith("--relative"));
    return isPlain ? `${transform(file, cwd)}\n` : undefined;
  };
}

function printfOrAssign({ args }: Invocation, shell: Shell): string {
  const options = parseLeadingOptions(args, "v=");
  const text = printf(options.operands, (work) => shell.reading.spend(work));
  const name = options.value("v");
  if (name === undefined) return text;
  shell.state = withVariable(shell.state, name, [text]);
  return "";
}

function cat({ args }: Invocation, shell: Shell): string {
  const { operands } = parseOptions(args, "");
  return (operands.length > 0 ? operands : ["-"]).map((file) => contentOf(file, shell) ?? UNKNOWN_OUTPUT).join("");
}

function tee({ args, cwd, stdin }: Invocation, shell: Shell): string {
  const options = parseOptions(args, "a|append");
  for (const file of options.operands) remember(resolveFrom(cwd, file), stdin.text, options.has("append"), shell);
  return stdin.text;
}

function base64({ args, stdin }: Invocation): string | undefined {
  const options = parseOptions(args, "d|D|decode");
  const decodes = options.has("decode") && options.operands.length === 0 && isKnown(stdin.text);
  return decodes ? unmarked(Buffer.from(stdin.text, "base64").toString()) : undefined;
}

function git(invocation: Invocation, { reading }: Shell): string | undefined {
  const call = gitCallOf(invocation);
  if (call?.subcommand === "ls-files") return `${pickedBy(["ls-files", call.cwd, ...call.args])}\n`;
  const listing = call?.subcommand === "status" ? ["-s", "--short", "--porcelain"] : ["--name-only", "--name-status"];
  if (call?.args.some((arg) => listing.includes(arg))) return `${SOME_FILES}\n`;
  const { repository } = reading.project;
  if (call?.subcommand !== "rev-parse" || !repository || !isKnown(call.cwd)) return undefined;
  const paths = {
    "--show-toplevel": repository.root,
    "--git-dir": repository.gitDir,
    "--absolute-git-dir": repository.gitDir,
    "--git-common-dir": repository.commonDir,
  };
  const answer = isWithin(repository.root, call.cwd) ? entryFor(paths, call.args.join(" ")) : undefined;
  return answer && `${answer}\n`;
}
