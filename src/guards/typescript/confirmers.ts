import type { Confirmer } from "../extension.ts";
import { longerThan } from "../length.ts";
import { avoidableAny, isWaived } from "./any.ts";
import { mayReject, unguardedFetch, unguardedJson } from "./unguarded.ts";

export const confirmers: Record<string, Confirmer> = {
  "avoidable-any": avoidableAny,
  "generic-any": (node, source) => !avoidableAny(node, source),
  "long-component": longerThan(300, "component"),
  "may-reject": mayReject,
  "unguarded-fetch": unguardedFetch,
  "unguarded-json": unguardedJson,
  "unwaived-directive": (comment, source) => !isWaived(comment, source, "ban-ts-comment"),
};
