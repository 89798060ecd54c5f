import { dropsDatabase } from "../releases/databases.ts";
import { effectOf } from "../releases/effects.ts";
import { DOWNLOADED } from "../value.ts";
import type { ShellRule } from "./rule.ts";

const HARMS = { publishes: "changes what a package registry serves", destroys: "destroys infrastructure" };

export const irreversibleAction: ShellRule = {
  id: "W-10",
  title: "Ask before publishing or destroying",
  decision: "ask",
  why: "That reaches other people, and cannot be taken back.",
  alternative: "Show the user what would happen, with a dry run or a plan, and let them decide.",
  check(invocation) {
    const effect = effectOf(invocation.program, invocation.args);
    if (effect) return HARMS[effect];
    return dropsDatabase(invocation) ? "drops a database" : undefined;
  },
};

export const downloadedCode: ShellRule = {
  id: "SH-03",
  title: "Read a downloaded script before it runs",
  decision: "ask",
  why: "Nobody has seen what it does.",
  alternative: "Save it to a file and read it first, or install the tool with a package manager.",
  check: ({ file }) => (file === DOWNLOADED ? "runs code straight from the network" : undefined),
};
