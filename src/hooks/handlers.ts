import profiles from "../../hooks/profiles.json" with { type: "json" };
import { PROFILES, type Profile } from "../config/installation.ts";
import type { Handler, HookName } from "./context.ts";
import { handle as afterEdit } from "./handlers/after-edit-commands.ts";
import { handle as contract } from "./handlers/contract.ts";
import { handle as evidence } from "./handlers/evidence.ts";
import { handle as lockGuard } from "./handlers/lock-guard.ts";
import { handle as memory } from "./handlers/memory.ts";
import { handle as postBuildCheck } from "./handlers/post-build-check.ts";
import { handle as postEdit } from "./handlers/post-edit.ts";
import { handle as preEdit } from "./handlers/pre-edit.ts";
import { handle as preWrite } from "./handlers/pre-write.ts";
import { handle as protect } from "./handlers/protect.ts";
import { handle as refuseFindings } from "./handlers/refuse-findings.ts";
import { handle as requireTests } from "./handlers/require-tests.ts";
import { handle as searchFirst } from "./handlers/search-first.ts";
import { handle as secrets } from "./handlers/secrets.ts";
import { handle as settingsChange } from "./handlers/settings-change.ts";
import { handle as skillsLoader } from "./handlers/skills-loader.ts";
import { handle as stopGuard } from "./handlers/stop-guard.ts";
import { handle as symbols } from "./handlers/symbols.ts";
import { handle as watch } from "./handlers/watch.ts";

interface Registration {
  name: string;
  on: HookName[];
  handle: Handler;
}

/** For a handler with much code behind it. The others are quicker to carry than to load apart. */
function onDemand(load: () => Promise<{ handle: Handler }>): Handler {
  return async (context) => (await load()).handle(context);
}

const BEFORE_CHANGE: HookName[] = ["pre-write", "pre-edit"];
const AFTER_CHANGE: HookName[] = ["post-write", "post-edit"];

const AROUND_CALLS: HookName[] = ["pre-bash", "post-bash", "pre-tool", "post-tool", "start", "prompt", "stop"];

/**
 * In the order that they run. Those that prepare for a call come after all that could refuse it. One that is named only
 * inside a function can lie in a chunk that a shell call never opens.
 */
const HANDLERS: Registration[] = [
  { name: "pre-bash", on: ["pre-bash"], handle: onDemand(() => import("./handlers/pre-bash.ts")) },
  { name: "secrets", on: ["prompt", "pre-read", "pre-tool", ...BEFORE_CHANGE], handle: (context) => secrets(context) },
  { name: "protect", on: BEFORE_CHANGE, handle: (context) => protect(context) },
  { name: "contract", on: BEFORE_CHANGE, handle: (context) => contract(context) },
  { name: "settings-change", on: ["settings"], handle: (context) => settingsChange(context) },
  { name: "memory", on: ["start"], handle: (context) => memory(context) },
  { name: "skills-loader", on: ["start"], handle: (context) => skillsLoader(context) },
  { name: "pre-edit", on: BEFORE_CHANGE, handle: (context) => preEdit(context) },
  { name: "refuse-findings", on: BEFORE_CHANGE, handle: (context) => refuseFindings(context) },
  { name: "lock-guard", on: BEFORE_CHANGE, handle: (context) => lockGuard(context) },
  { name: "require-tests", on: BEFORE_CHANGE, handle: (context) => requireTests(context) },
  { name: "search-first", on: BEFORE_CHANGE, handle: (context) => searchFirst(context) },
  { name: "pre-write", on: BEFORE_CHANGE, handle: (context) => preWrite(context) },
  { name: "watch", on: [...AROUND_CALLS, ...AFTER_CHANGE], handle: watch },
  { name: "symbols", on: ["start", "prompt"], handle: (context) => symbols(context) },
  { name: "post-edit", on: AFTER_CHANGE, handle: (context) => postEdit(context) },
  { name: "after-edit", on: AFTER_CHANGE, handle: (context) => afterEdit(context) },
  { name: "post-build-check", on: [...AFTER_CHANGE, "stop"], handle: (context) => postBuildCheck(context) },
  { name: "evidence", on: ["pre-bash", "post-bash"], handle: evidence },
  { name: "stop-guard", on: ["prompt", "pre-bash", "post-bash", ...AFTER_CHANGE, "stop"], handle: stopGuard },
  { name: "learn-evaluator", on: ["stop"], handle: onDemand(() => import("./handlers/learn-evaluator.ts")) },
];

/** Each profile lists what it adds to the one before. */
export function handlersFor(hook: HookName, profile: Profile): Registration[] {
  const enabled = PROFILES.slice(0, PROFILES.indexOf(profile) + 1).flatMap((each): string[] => profiles[each]);
  return HANDLERS.filter(({ name, on }) => on.includes(hook) && enabled.includes(name));
}
