import profiles from "../../hooks/profiles.json" with { type: "json" };
import { PROFILES, type Profile } from "../config/installation.ts";
import type { Handler, HookName } from "./context.ts";

interface Registration {
  name: string;
  on: HookName[];
  /** Loaded on demand, so that a shell check pays nothing for the syntax engine. */
  load(): Promise<{ handle: Handler }>;
}

const BEFORE_CHANGE: HookName[] = ["pre-write", "pre-edit"];
const AFTER_CHANGE: HookName[] = ["post-write", "post-edit"];

const AROUND_CALLS: HookName[] = ["pre-bash", "post-bash", "pre-tool", "post-tool", "start", "prompt", "stop"];

/** In the order that they run. Those that prepare for a call come after all that could refuse it. */
const HANDLERS: Registration[] = [
  { name: "pre-bash", on: ["pre-bash"], load: () => import("./handlers/pre-bash.ts") },
  { name: "pre-edit", on: BEFORE_CHANGE, load: () => import("./handlers/pre-edit.ts") },
  { name: "refuse-findings", on: BEFORE_CHANGE, load: () => import("./handlers/refuse-findings.ts") },
  { name: "lock-guard", on: BEFORE_CHANGE, load: () => import("./handlers/lock-guard.ts") },
  { name: "pre-write", on: BEFORE_CHANGE, load: () => import("./handlers/pre-write.ts") },
  { name: "lock-watch", on: [...AROUND_CALLS, ...AFTER_CHANGE], load: () => import("./handlers/lock-watch.ts") },
  { name: "post-edit", on: AFTER_CHANGE, load: () => import("./handlers/post-edit.ts") },
];

/** Each profile lists what it adds to the one before. */
export function handlersFor(hook: HookName, profile: Profile): Registration[] {
  const enabled = PROFILES.slice(0, PROFILES.indexOf(profile) + 1).flatMap((each): string[] => profiles[each]);
  return HANDLERS.filter(({ name, on }) => on.includes(hook) && enabled.includes(name));
}
