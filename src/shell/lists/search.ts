import path from "node:path";
import { type Entry, type Test, testFor } from "./primaries.ts";

type Answer = ReturnType<Test>;

/** What becomes of one entry. */
interface Outcome {
  isPicked?: Answer;
  isPruned?: boolean;
}

/** `isSure` says that the tests before it certainly lead here. */
type Step = (entry: Entry, outcome: Outcome, isSure: boolean) => Answer;

const PRINTS = ["-print", "-print0", "-printf"];
const ENDS = [")", "-o", "-or", ","];
/** A name that only a bare `*` matches. */
const ANY_NAME = "\0";
const NESTING_LIMIT = 50;

/** The expression of a `find`, asked which entries reach one of its actions. */
export class Search {
  /** Its patterns for names and paths, but for those that are negated. */
  readonly patterns: string[] = [];
  readonly #terms: string[];
  readonly #actions: string[];
  readonly #expression: Step;
  #at = 0;
  #leastDepth = 0;
  #mostDepth = Infinity;

  /** `terms` holds each primary, followed by its value. */
  constructor(action: string, terms: string[]) {
    this.#actions = action === "-print" ? PRINTS : [action];
    const isImplied = !terms.some((term, at) => at % 2 === 0 && this.#actions.includes(term));
    this.#terms = isImplied ? ["(", "", ...terms, ")", "", action, ""] : terms;
    this.#expression = this.#alternatives(0);
  }

  /** Whether it picks a file or folder that has nothing special about it, as one that only excludes does. */
  picksAny(start: string, isFolder: boolean): boolean {
    const depth = Math.min(Math.max(1, this.#leastDepth), NESTING_LIMIT);
    const spelled = start + `/${ANY_NAME}`.repeat(depth);
    return this.#outcome({ spelled, isFolder }, depth).isPicked === true;
  }

  /** A test for whether a file below `folder` may be picked, or with `takesFolders` one of the folders above it. */
  picker(start: string, folder: string, takesFolders: boolean): (file: string) => boolean {
    const outcomes = new Map<string, Outcome>();
    const top = start.endsWith("/") ? start.slice(0, -1) : start;
    return (file) => {
      const names = path.relative(folder, file).split(path.sep);
      for (let depth = 0; depth <= names.length; depth++) {
        const above = names.slice(0, depth);
        const spelled = [top, ...above].join("/");
        const isFolder = depth < names.length;
        const outcome =
          outcomes.get(spelled) ?? this.#outcome({ spelled, isFolder, file: path.join(folder, ...above) }, depth);
        if (isFolder) outcomes.set(spelled, outcome);
        // `rm` refuses to take `.`.
        if (outcome.isPicked !== false && (!isFolder || (takesFolders && spelled !== "."))) return true;
        if (outcome.isPruned) return false;
      }
      return false;
    };
  }

  #outcome(entry: Entry, depth: number): Outcome {
    const outcome: Outcome = { isPicked: false };
    if (depth >= this.#leastDepth && depth <= this.#mostDepth) this.#expression(entry, outcome, true);
    return outcome;
  }

  #alternatives(nesting: number): Step {
    const steps = [this.#sequence(nesting)];
    while (this.#take("-o", "-or", ",")) steps.push(this.#sequence(nesting));
    return until(true, steps);
  }

  #sequence(nesting: number): Step {
    const steps: Step[] = [];
    while (this.#at < this.#terms.length && !ENDS.includes(this.#terms[this.#at] ?? "")) {
      if (!this.#take("-a", "-and")) steps.push(this.#operand(nesting));
    }
    return until(false, steps);
  }

  #operand(nesting: number): Step {
    const [primary = "", value = ""] = this.#terms.slice(this.#at, this.#at + 2);
    const isNegated = ["!", "-not"].includes(this.#terms[this.#at - 2] ?? "");
    this.#at += 2;
    if (nesting > NESTING_LIMIT) return () => undefined;
    if (primary === "!" || primary === "-not") return negated(this.#operand(nesting + 1));
    if (primary === "(") {
      const group = this.#alternatives(nesting + 1);
      this.#take(")");
      return group;
    }
    if (primary === "-mindepth") this.#leastDepth = Number(value) || 0;
    if (primary === "-maxdepth") this.#mostDepth = Number.isNaN(Number(value)) ? Infinity : Number(value);
    if (!isNegated && /^-i?(name|path|wholename)$/.test(primary)) this.patterns.push(value);
    const test = testFor(primary, value);
    const isAction = this.#actions.includes(primary);
    return (entry, outcome, isSure) => {
      if (isAction) outcome.isPicked ||= isSure || undefined;
      if (primary === "-prune" && isSure) outcome.isPruned = true;
      return test(entry);
    };
  }

  #take(...primaries: string[]): boolean {
    const isNext = primaries.includes(this.#terms[this.#at] ?? "");
    if (isNext) this.#at += 2;
    return isNext;
  }
}

/** Takes the steps in turn, and stops at the first that answers `decisive`. */
function until(decisive: boolean, steps: Step[]): Step {
  return (entry, outcome, isSure) => {
    let isOpen = false;
    for (const step of steps) {
      const answer = step(entry, outcome, isSure && !isOpen);
      if (answer === decisive) return decisive;
      isOpen ||= answer === undefined;
    }
    return isOpen ? undefined : !decisive;
  };
}

function negated(step: Step): Step {
  return (...given) => {
    const answer = step(...given);
    return answer === undefined ? undefined : !answer;
  };
}
