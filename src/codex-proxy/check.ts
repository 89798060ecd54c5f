import { execFile } from "node:child_process";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { TIMEOUT } from "../hosts/installer.ts";
import type { Answer, HookEvent } from "../hosts/protocol.ts";

/** Never fails: what cannot be judged goes on, with a notice. */
export type Check = (event: HookEvent) => Promise<Answer>;

/** The dispatcher serves one event a process, and a check that hangs or crashes must not take the relay with it. */
export const checkInProcessOfItsOwn: Check = (event) =>
  new Promise((resolve) => {
    const seconds = event.outcome || event.action.kind === "stop" ? TIMEOUT.after : TIMEOUT.before;
    const args = [packagePath("dist", "hook.cjs"), "codex-proxy"];
    const hook = execFile(process.execPath, args, { timeout: seconds * 1000, windowsHide: true }, (error, stdout) => {
      const reply = asObject(tryParseJson(stdout));
      const cause = error?.killed ? `it took over ${seconds} seconds` : "the check failed. Run vibelock doctor";
      const notice = asString(reply.systemMessage) ?? `vibelock: this call was not checked, because ${cause}.`;
      resolve((reply.answer as Answer | undefined) ?? { decision: "pass", text: "", notice });
    });
    hook.stdin?.on("error", () => undefined).end(JSON.stringify({ event }));
  });
