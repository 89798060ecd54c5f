import type { SyntaxNode } from "unbash";
import type { Config } from "../../config/config.ts";
import type { Project } from "../../config/project.ts";
import { COMMAND_DEPTH_LIMIT } from "../../core/limits.ts";
import type { Input, Invocation, OpenedFile } from "../invocation.ts";
import { UNKNOWN } from "../value.ts";
import type { State } from "./state.ts";

/** One shell process, part way through a script. */
export interface Shell {
  readonly reading: Reading;
  state: State;
  stdin: Input;
  redirections: OpenedFile[];
  hasOwnTerminal: boolean;
  /** Code that `trap` left to run when this process ends. */
  readonly traps: string[];
  /** The functions now running, innermost last, with the variables that each made local. */
  readonly calls: { name: string; locals: Set<string> }[];
}

/** Reads a node as `shell` would run it, and returns what it would print. */
type Walk = (node: SyntaxNode, shell: Shell) => string;

export const UNKNOWN_OUTPUT = `${UNKNOWN}\n`;
export const NO_INPUT: Input = { text: UNKNOWN_OUTPUT, from: [] };

/** Work is counted in characters handled. */
const WORK_LIMIT = 4_000_000;
export const STEP = 50;

export class OutOfWork extends Error {}

/** What all the shells of one command line share: what they have found, and the bounds on the search. */
export class Reading {
  readonly invocations: Invocation[] = [];
  /** The simple commands that were read as Bash, as they were written. */
  readonly sources = new Set<string>();
  /** What the command line itself wrote, by path, so that a script can be followed when it is run. */
  readonly files = new Map<string, string>();
  readonly project: Project;
  readonly config: Config;
  readonly #walk: Walk;
  /** Why a part of the command went unread. */
  gap: string | undefined;
  /** The first that the parser met. */
  syntaxError: string | undefined;
  #depth = 0;
  #work = 0;

  constructor(project: Project, config: Config, walk: Walk) {
    this.project = project;
    this.config = config;
    this.#walk = walk;
  }

  /** Loops stop unrolling early, which leaves work for the commands after them. */
  get canUnroll(): boolean {
    return this.#work < WORK_LIMIT / 4;
  }

  spend(work: number): void {
    this.#work += work;
    if (this.#work > WORK_LIMIT) throw new OutOfWork();
  }

  walk(node: SyntaxNode, shell: Shell): string {
    return this.nested(() => this.#walk(node, shell));
  }

  /** Every recursion of the reader passes through here. */
  nested(read: () => string): string {
    this.spend(STEP);
    if (this.#depth >= COMMAND_DEPTH_LIMIT) {
      this.gap = "nests too deeply";
      return UNKNOWN_OUTPUT;
    }
    this.#depth++;
    const output = read();
    this.#depth--;
    return output;
  }

  /** The output of `read`, as the input of another program. */
  piped(read: () => string): Input {
    const first = this.invocations.length;
    return { text: read(), from: this.invocations.slice(first) };
  }
}
