import type { SyntaxNode } from "unbash";
import { userHome, vibelockHome } from "../../core/paths.ts";
import type { Environment } from "../invocation.ts";
import { temporaryFolder } from "../places.ts";
import { UNKNOWN } from "../value.ts";

/** What a shell remembers between commands. It is never changed in place, so a branch or subshell just keeps one. */
export interface State {
  readonly cwd: string;
  /** The folders that `pushd` left, latest first. */
  readonly folders: readonly string[];
  /** Every variable is an array, and `@` holds the positional parameters. One that is missing is unknown. */
  readonly variables: ReadonlyMap<string, readonly string[]>;
  readonly exported: ReadonlySet<string>;
  readonly functions: ReadonlyMap<string, SyntaxNode>;
  /** Set by `exit`, `return` and their kin: what follows the branch does not start from this state. */
  readonly hasLeft: boolean;
}

export const DEFAULT_IFS = " \t\n";

/** A new shell. Of the hook's own environment it trusts only what the agent's shell is sure to share. */
export function startingState(cwd: string, env: Environment = new Map()): State {
  const inherited = {
    HOME: userHome(),
    VIBELOCK_HOME: vibelockHome(),
    TMPDIR: temporaryFolder(),
    USER: process.env.USER ?? UNKNOWN,
    SHELL: "sh",
  };
  const values: [string, string][] = [...Object.entries(inherited), ...env, ["PWD", cwd], ["IFS", DEFAULT_IFS]];
  return {
    cwd,
    folders: [],
    variables: new Map(values.map(([name, value]) => [name, [value]])),
    exported: new Set(env.keys()),
    functions: new Map(),
    hasLeft: false,
  };
}

export function variable(state: State, name: string): string {
  const values = state.variables.get(name);
  return values ? (values[0] ?? "") : UNKNOWN;
}

/** Without `values`, the variable becomes unknown. */
export function withVariable(state: State, name: string, values?: readonly string[]): State {
  const variables = new Map(state.variables);
  if (values) variables.set(name, values);
  else variables.delete(name);
  return { ...state, variables };
}

export function withExport(state: State, name: string): State {
  return { ...state, exported: new Set(state.exported).add(name) };
}

export function withCwd(state: State, cwd: string): State {
  return { ...withVariable(withVariable(state, "OLDPWD", [state.cwd]), "PWD", [cwd]), cwd };
}

/** `state`, with these variables as they were `before`. */
export function withRestored(state: State, before: State, names: Iterable<string>): State {
  let restored = state;
  for (const name of names) restored = withVariable(restored, name, before.variables.get(name));
  return restored;
}

export function environmentOf(state: State): Environment {
  return new Map([...state.exported].map((name) => [name, variable(state, name)]));
}
