import path from "node:path";
import { realPath } from "../../core/paths.ts";
import type { Invocation } from "../../shell/invocation.ts";
import { readCommand, type ShellContext } from "../../shell/reader/read.ts";
import { isCheck } from "../../turn/checks.ts";
import { shownBy } from "../../turn/evidence.ts";
import type { Sighting } from "./record.ts";
import { spellingOf } from "./spelling.ts";

/** A required command that a call runs, such that exit code 0 shows a pass. */
export interface Match extends Pick<Sighting, "edits"> {
  command: string;
  /** Whether any other exit code is this command's failure. */
  showsFailure: boolean;
}

/** These neither edit files nor are likely to fail. */
const SETTING = "cd pushd popd set export exit true echo printf tail head cat tee source .".split(" ");
const READING = "ls pwd wc grep rg sort date sleep which test [".split(" ");
const WRAPPERS = "npx bunx env time timeout nice command exec sh bash zsh dash".split(" ");
const GIT_KEEPING = ["status", "diff", "log", "show", "add", "commit", "push", "rev-parse"];
/** Any other, such as `PYTEST_ADDOPTS`, may narrow the run. */
const HARMLESS_VARIABLE =
  /^(?:CI|NO_COLOR|FORCE_COLOR|TERM|PATH|(?:OLD)?PWD|TMPDIR|GOCACHE|RUST_BACKTRACE|PYTHON(?:UNBUFFERED|DONTWRITEBYTECODE))$/;

export async function matchesIn(script: string, required: string[], context: ShellContext): Promise<Match[]> {
  const { root } = context.project;
  const { invocations: ran, gap, syntaxError } = await readCommand(script, context);
  if (gap || syntaxError) return [];
  const shown = (await shownBy(script, context)).map(({ invocations }) => invocations);
  const isShown = (one: Invocation): boolean => {
    const count = (list: Invocation[]): number => list.filter((other) => spellingOf(other) === spellingOf(one)).length;
    return count(shown.flat()) >= count(ran);
  };
  const parts = new Map<string, Invocation[]>();
  for (const command of required) {
    const { invocations } = await readCommand(command, { ...context, cwd: root });
    parts.set(
      command,
      invocations.filter((one) => !isWrapper(one, invocations) && one.program !== "cd"),
    );
  }
  const isRequired = (one: Invocation): boolean => [...parts.values()].flat().some((part) => isSame(part, one));
  const mayEdit = (one: Invocation): boolean => !isRequired(one) && !verifiedBy(one, required) && isEditor(one, ran);

  return required.flatMap((command): Match[] => {
    if (script.trim() === command && realPath(context.cwd) === root) return [{ command, showsFailure: true }];
    const verifier = ran.find((one) => realPath(one.cwd) === root && verifiedBy(one, required)?.includes(command));
    const own = verifier ? [verifier] : (parts.get(command) ?? []).map((part) => ran.find((one) => isSame(part, one)));
    const found = own.filter((one) => one !== undefined).filter(isShown);
    if (found.length === 0 || found.length < own.length) return [];

    const places = found.map((one) => ran.indexOf(one));
    const earlier = ran.slice(0, Math.max(...places));
    if (earlier.some(({ program, args }) => program === "exit" && args[0] === "0")) return [];
    const before = earlier.some(mayEdit);
    const after = ran.slice(Math.min(...places)).some(mayEdit);
    // As in `git stash && npm test && git stash pop`, no hook sees the files that were tested.
    if (before && after) return [];
    const isAlone = shown.every(
      (group) =>
        group.every(({ program }) => SETTING.includes(program)) ||
        group.some((one) => found.some((mine) => spellingOf(mine) === spellingOf(one))),
    );
    const showsFailure = isAlone && (!verifier || verifiedBy(verifier, required)?.length === 1);
    return [{ command, showsFailure, edits: before ? "before" : after ? "after" : undefined }];
  });
}

/** What a `vibelock verify` runs. In a sandbox it cannot store its evidence, but the hook can. */
function verifiedBy({ program, args }: Invocation, required: string[]): string[] | undefined {
  const isScript = program === "node" && path.basename(args[0] ?? "") === "cli.cjs";
  const [name, ...rest] = isScript ? args.slice(1) : program === "vibelock" ? args : [];
  const given = rest.filter((arg, at) => !/^--(?:json$|timeout)/.test(arg) && rest[at - 1] !== "--timeout");
  if (name !== "verify" || !given.every((command) => required.includes(command))) return undefined;
  return given.length > 0 ? given : required;
}

function isSame(wanted: Invocation, ran: Invocation): boolean {
  const names = [...wanted.env.keys(), ...ran.env.keys()];
  return (
    spellingOf(wanted) === spellingOf(ran) &&
    realPath(wanted.cwd) === realPath(ran.cwd) &&
    names.every(
      (name) => wanted.env.get(name) === ran.env.get(name) || (HARMLESS_VARIABLE.test(name) && !wanted.env.has(name)),
    )
  );
}

/** Whether it only starts the next one. `bash test.sh` does not. */
function isWrapper(one: Invocation, all: Invocation[]): boolean {
  const next = all[all.indexOf(one) + 1];
  const isInline = one.args.some((arg) => /^-[a-z]*c$/.test(arg));
  return WRAPPERS.includes(one.program) && next !== undefined && (next.source === one.source || isInline);
}

function isEditor(one: Invocation, all: Invocation[]): boolean {
  const { program, args, redirections } = one;
  const written = [
    ...redirections.filter(({ mode }) => mode !== "read").map((file) => file.path),
    ...(program === "tee" ? args.filter((arg) => !arg.startsWith("-")) : []),
  ];
  if (all[all.indexOf(one) + 1]?.source === one.source || isWrapper(one, all) || isCheck(one)) return false;
  if (written.some((file) => !/^\/dev\/|\.(?:log|out)$/.test(file))) return true;
  return !(
    SETTING.includes(program) ||
    READING.includes(program) ||
    (program === "git" && GIT_KEEPING.includes(args[0] ?? ""))
  );
}
