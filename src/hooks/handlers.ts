import profiles from "../../hooks/profiles.json" with { type: "json" };
import type { Profile } from "../config/installation.ts";
import type { Handler, HookName } from "./context.ts";

interface Registration {
  name: string;
  on: HookName[];
  /** Loaded on demand, so that a shell check pays nothing for the syntax engine. */
  load(): Promise<{ handle: Handler }>;
}

const BEFORE_CHANGE: HookName[] = ["pre-write", "pre-edit"];
const AFTER_CHANGE: HookName[] = ["post-write", "post-edit"];

const HANDLERS: Registration[] = [
  { name: "pre-bash", on: ["pre-bash"], load: () => import("./handlers/pre-bash.ts") },
  { name: "pre-edit", on: ["pre-edit"], load: () => import("./handlers/pre-edit.ts") },
  { name: "pre-write", on: BEFORE_CHANGE, load: () => import("./handlers/pre-write.ts") },
  { name: "refuse-findings", on: BEFORE_CHANGE, load: () => import("./handlers/refuse-findings.ts") },
  { name: "post-edit", on: AFTER_CHANGE, load: () => import("./handlers/post-edit.ts") },
];

export function handlersFor(hook: HookName, profile: Profile): Registration[] {
  return HANDLERS.filter(({ name, on }) => on.includes(hook) && profiles[profile].includes(name));
}
