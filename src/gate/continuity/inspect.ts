import type { Inspector } from "../change.ts";
import { brokenInterfaces } from "./interfaces.ts";
import { parallelAbstractions } from "./parallel.ts";
import { versionsOf } from "./versions.ts";

/** Whether a change builds on what is there: no second take on an abstraction, and no undeclared break. */
export const inspectContinuity: Inspector = async (change) => {
  const versions = versionsOf(change);
  return [...parallelAbstractions(change, versions), ...(await brokenInterfaces(change, versions))];
};
