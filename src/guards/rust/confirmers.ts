import type { Confirmer } from "../extension.ts";
import { homePath } from "../slop/home-path.ts";
import { closest } from "../slop/nodes.ts";
import { stub } from "../slop/stub.ts";
import { annotationsOver, isShipped } from "./items.ts";
import { nestedLock } from "./locks.ts";
import { riskOf } from "./unwrap.ts";

const asyncUnwrap: Confirmer = (name, source) => {
  const owner = closest(name, "function_item", "async_block");
  return /^(pub(\(\w+\))? )?async\b/.test(owner?.text() ?? "") && riskOf(name, source) !== "none";
};

const rustStub: Confirmer = (node, source) => {
  // The fallback for another platform may refuse for good.
  const isFallback = (): boolean => annotationsOver(node).some((one) => one.startsWith("#[cfg("));
  return (node.text().startsWith("todo!") || (stub(node, source) && !isFallback())) && isShipped(node);
};

export const confirmers: Record<string, Confirmer> = {
  "async-unwrap": asyncUnwrap,
  "home-path": (node, source) => homePath(node, source) && isShipped(node),
  "nested-lock": nestedLock,
  shipped: isShipped,
  stub: rustStub,
  "unwrapped-failure": (name, source) => riskOf(name, source) === "failure",
  "unwrapped-invariant": (name, source) => riskOf(name, source) === "invariant",
};
