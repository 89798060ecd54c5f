import { parseLeadingOptions } from "../options.ts";
import { isLiteral, resolveFrom, splitAssignment, UNKNOWN } from "../value.ts";
import type { Shell } from "./reading.ts";
import { type State, variable, withCwd, withExport, withVariable } from "./state.ts";

/** The state that a builtin leaves the shell in, if it changes it. */
type Builtin = (args: string[], shell: Shell) => State | undefined;

const leave: Builtin = (_, { state }) => ({ ...state, hasLeft: true });

export const BUILTINS: Record<string, Builtin> = {
  cd,
  pushd,
  popd,
  export: (args, shell) => declare(["-gx", ...args], shell),
  readonly: (args, shell) => declare(["-g", ...args], shell),
  declare,
  typeset: declare,
  local: declare,
  unset,
  read,
  mapfile: readArray,
  readarray: readArray,
  getopts: ([, name = ""], { state }) => withVariable(state, name),
  set,
  shift,
  trap,
  exit: leave,
  return: leave,
  break: leave,
  continue: leave,
};

function cd(args: string[], { state }: Shell): State {
  const [folder = variable(state, "HOME")] = parseLeadingOptions(args, "").operands;
  return withCwd(state, resolveFrom(state.cwd, folder === "-" ? variable(state, "OLDPWD") : folder));
}

function pushd(args: string[], { state }: Shell): State {
  const [folder] = args.filter((arg) => arg !== "--");
  const [top = UNKNOWN, ...below] = state.folders;
  if (folder === undefined) return { ...withCwd(state, top), folders: [state.cwd, ...below] };
  if (/^[+-]/.test(folder)) return { ...(folder === "-n" ? state : withCwd(state, UNKNOWN)), folders: [] };
  return { ...withCwd(state, resolveFrom(state.cwd, folder)), folders: [state.cwd, ...state.folders] };
}

function popd(args: string[], { state }: Shell): State {
  const [top = UNKNOWN, ...folders] = args.length > 0 ? [] : state.folders;
  return { ...withCwd(state, top), folders };
}

function declare(args: string[], shell: Shell): State {
  const options = parseLeadingOptions(args, "g x f n");
  let { state } = shell;
  for (const operand of options.has("f") ? [] : options.operands) {
    const [name, value] = splitAssignment(operand) ?? [operand];
    if (!options.has("g")) shell.calls.at(-1)?.locals.add(name);
    if (value !== undefined) state = withVariable(state, name, [value]);
    if (options.has("x") && !options.has("n")) state = withExport(state, name);
  }
  return state;
}

function unset(args: string[], { state }: Shell): State {
  const options = parseLeadingOptions(args, "f");
  const names = new Set(options.operands);
  if (options.has("f"))
    return { ...state, functions: new Map([...state.functions].filter(([name]) => !names.has(name))) };
  const exported = new Set([...state.exported].filter((name) => !names.has(name)));
  return options.operands.reduce<State>((next, name) => withVariable(next, name), { ...state, exported });
}

/** A line read into one variable is followed. One that is split among several is not. */
function read(args: string[], { state, stdin, reading }: Shell): State {
  const options = parseLeadingOptions(args, "a= d= i= n= N= p= t= u=");
  const names = [...options.operands, ...options.values("a")];
  if (names.length > 1 || options.has("a", "n", "N", "u"))
    return names.reduce((next, name) => withVariable(next, name), state);
  const [line = ""] = stdin.text.split(options.has("d") ? options.value("d") || "\0" : "\n", 1);
  reading.spend(line.length);
  return withVariable(state, names[0] ?? "REPLY", [line.trim() || UNKNOWN]);
}

function readArray(args: string[], { state }: Shell): State {
  const [name = "MAPFILE"] = parseLeadingOptions(args, "d= n= O= s= u= C= c=").operands;
  return withVariable(state, name);
}

function set(args: string[], { state }: Shell): State | undefined {
  const { operands } = parseLeadingOptions(
    args.map((arg) => arg.replace(/^\+(?=[a-z]+$)/i, "-")),
    "o=",
  );
  return operands.length > 0 || args.includes("--") ? withVariable(state, "@", operands) : undefined;
}

function shift([count = "1"]: string[], { state }: Shell): State {
  const parameters = state.variables.get("@");
  const isCertain = /^\d+$/.test(count) && parameters?.slice(0, Number(count)).every(isLiteral);
  return withVariable(state, "@", isCertain ? parameters?.slice(Number(count)) : undefined);
}

function trap(args: string[], { traps }: Shell): undefined {
  const [code, signal] = parseLeadingOptions(args, "").operands;
  if (code && signal) traps.push(code);
}
