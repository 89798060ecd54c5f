import { oneLine } from "../../core/text.ts";
import type { Item, Parameter } from "./api/item.ts";
import { INPUT_TYPE } from "./api/script.ts";
import { isScript } from "./versions.ts";

/** A type before and after. Values flow `in` from callers, `out` to them, or either way. */
export interface Retyping {
  was: string;
  is: string;
  flow: "in" | "out" | "either";
}

/** One way in which a declaration may break its users. With `types`, it does so only if those do not fit. */
export interface Difference {
  what: string;
  types?: Retyping;
}

const quoted = (type: string): string => (type ? `\`${oneLine(type, 100)}\`` : "nothing");
const isPositional = ({ by }: Parameter): boolean => by === "position" || by === "either";
export const isRequired = ({ by, isOptional }: Parameter): boolean => !isOptional && by !== "rest" && by !== "keywords";
export const nameOfGeneric = (generic: string): string => /(?:(?:const|in|out) )*([\w$]*)/.exec(generic)?.[1] ?? "";

export function differences(old: Item, now: Item, file: string): Difference[] {
  const retyped = (what: string, flow: Retyping["flow"], was?: string, is?: string): Difference[] => {
    if (was === undefined || is === undefined) return [];
    // Type parameters go by their place.
    const names = new Map(old.generics?.map((each, at) => [nameOfGeneric(each), now.generics?.[at]]));
    const same = was.replace(/[\w$]+/g, (word) => nameOfGeneric(names.get(word) ?? word));
    const change = `${what} changed from ${quoted(was)} to ${quoted(is)}`;
    return same === is || was === is ? [] : [{ what: change, types: { was: same, is, flow } }];
  };
  if (old.kind !== now.kind) return [];
  // A union must keep its members. An object that callers only read may grow.
  const isInput = INPUT_TYPE.test(old.owner ?? old.name) || (old.kind === "alias" && !/[{&]/.test(old.type ?? ""));
  if (old.isOptional && !now.isOptional && now.isDemanded) return [{ what: "it is now required" }];
  if (!old.parameters || !now.parameters)
    return retyped("its type", isScript(file) && isInput ? "in" : "either", old.type, now.type);

  const found: Difference[] = [];
  const [before, after] = [old.parameters, now.parameters];
  const has = (by: Parameter["by"]): boolean => after.some((each) => each.by === by);
  const matched = new Set<Parameter>();
  // JavaScript cannot say that a parameter is optional, and drops arguments that it has no use for.
  const isLoose = /\.[cm]?jsx?$/.test(file);
  for (const [at, was] of before.entries()) {
    const name = `parameter \`${was.name}\``;
    const namesake = after.find((each) => each.name === was.name);
    const placed = after[at] && isPositional(after[at]) ? after[at] : undefined;
    const is = isPositional(was) ? placed : was.by === "keyword" ? namesake : after.find(({ by }) => by === was.by);
    if (!is) {
      const isCaught =
        (isPositional(was) && has("rest")) ||
        (was.by !== "rest" && !namesake && has("keywords") && (was.isOptional || was.by === "keyword"));
      const isSpeltOut = was.by === "keywords" && after.length >= before.length;
      if (!isCaught && !isSpeltOut) found.push({ what: `${name} ${namesake ? "is now keyword-only" : "was removed"}` });
      if (namesake) matched.add(namesake);
      continue;
    }
    matched.add(is);
    if (was.by === "either" && is.name !== was.name) {
      const isGone = after.length < before.length || before.some((each) => each.name === is.name);
      found.push({ what: `${name} ${namesake ? "moved" : isGone ? "was removed" : `was renamed to \`${is.name}\``}` });
    } else if (isLoose && namesake && namesake !== is) found.push({ what: `${name} moved` });
    else if (was.isOptional && isRequired(is) && !isLoose) found.push({ what: `${name} is now required` });
    else found.push(...retyped(name, "in", was.type, is.type));
  }
  const added = after.filter((each) => isRequired(each) && !matched.has(each));
  const fresh = added.length > 0 && (after.find((each) => !before.some(({ name }) => name === each.name)) ?? added[0]);
  if (fresh && !isLoose) found.unshift({ what: `it has a new required parameter, \`${fresh.name}\`` });
  if (isAsync(old) !== isAsync(now) && (!isScript(file) || (isAsync(now) && !old.type && isSurelySync(old))))
    found.push({ what: `it is ${isAsync(now) ? "now" : "no longer"} async` });
  return [...found, ...retyped("its return type", "out", old.type, now.type)];
}

const isAsync = ({ text, type = "" }: Item): boolean =>
  /^[^(]*\basync\b/.test(text) || /\b(Future|Awaitable|Coroutine|Async\w+)\b/.test(type);

/** What a call returns may have been a promise all along. */
const isSurelySync = ({ node }: Item): boolean =>
  /\breturn\s[^(;]{1,1000};/.test(node.text()) && !/promise/i.test(node.text());
