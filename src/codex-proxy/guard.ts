import path from "node:path";
import { asObject, asString, type JsonObject } from "../core/json.ts";
import type { Answer, HookEvent } from "../hosts/protocol.ts";
import { changeAction, promptAction, shellAction } from "./actions.ts";
import type { Check } from "./check.ts";
import { actionOf, endOf } from "./items.ts";
import { TOOLS, wasOurHook } from "./own-hooks.ts";
import { applySettings, type Thread, Threads } from "./threads.ts";
import type { Voice } from "./voice.ts";

const APPROVALS = ["item/commandExecution/requestApproval", "item/fileChange/requestApproval"];
const OLDER_APPROVALS = ["execCommandApproval", "applyPatchApproval"];

const UNREADABLE = "vibelock: this approval was not checked, because Codex did not say what it is for.";
const UNASKED =
  'vibelock: Codex runs calls in this thread without asking, so they cannot be refused and are only checked afterwards. Set approvalPolicy to "untrusted", or trust vibelock\'s Codex hooks.';

/** Turns the app-server's messages into the events that hooks would get. `from…` says whether a message goes on. */
export class Guard {
  private readonly threads = new Threads();
  private readonly voice: Voice;
  private readonly check: Check;

  constructor(voice: Voice, check: Check) {
    this.voice = voice;
    this.check = check;
  }

  async fromOrchestrator({ id, method, params: given }: JsonObject): Promise<boolean> {
    const params = asObject(given);
    if (id === undefined || typeof params.threadId !== "string") return true;
    if (method === "thread/resume" && params.cwd) applySettings(this.threads.named(params.threadId), params);
    if (method !== "turn/start" && method !== "turn/steer") return true;
    const thread = this.threads.named(params.threadId);
    // A prompt that is refused changes no settings.
    const cwd = path.resolve(asString(params.cwd) ?? thread.cwd);
    if (!thread.hasStarted) {
      thread.hasStarted = true;
      const { text, notice } = await this.judge(thread, { action: { kind: "start" }, cwd });
      this.voice.warn(thread.id, notice);
      void this.voice.tellModel(thread.id, text);
    }
    const answer = await this.judge(thread, { action: promptAction(params.input), cwd });
    if (answer.decision === "deny") {
      this.voice.reject(id, answer.text);
      return false;
    }
    applySettings(thread, params);
    void this.voice.report(thread.id, answer);
    return true;
  }

  async fromCodex({ id, method, params: given, result }: JsonObject): Promise<boolean> {
    const params = asObject(given);
    this.threads.learn(method === "thread/started" ? params : asObject(result));
    const threadId = asString(params.threadId, params.conversationId);
    if (threadId === undefined || typeof method !== "string") return true;
    const thread = this.threads.named(threadId);
    if (id !== undefined && [...APPROVALS, ...OLDER_APPROVALS].includes(method))
      return this.mayAsk(thread, id, params, OLDER_APPROVALS.includes(method));

    const [item, run] = [asObject(params.item), asObject(params.run)];
    if (method === "thread/settings/updated") applySettings(thread, asObject(params.threadSettings));
    if (method === "hook/completed" && !thread.hooked.has(run.eventName) && wasOurHook(run, thread))
      thread.hooked.add(run.eventName);
    if (method === "item/started") thread.items.set(item.id, { action: actionOf(item, thread) });
    if (method === "thread/closed") void thread.checks.then(() => this.threads.delete(threadId));
    this.threads.learnSubagents(thread, item);
    if (method === "item/completed") this.afterItem(thread, item);
    if (method === "turn/completed") await this.afterTurn(thread, asObject(params.turn).status === "completed");
    return true;
  }

  async settled(): Promise<void> {
    await Promise.all([...this.threads.values()].map(({ checks }) => checks));
  }

  private async mayAsk(thread: Thread, id: unknown, params: JsonObject, isOlder: boolean): Promise<boolean> {
    // The other kinds are a person's own command, and text for a running process.
    if ((params.kind ?? "command") !== "command" || thread.hooked.has("preToolUse")) return true;
    const callId = asString(params.itemId, params.callId);
    const item = thread.items.get(callId) ?? {};
    const cwd = path.resolve(thread.cwd, asString(params.cwd) ?? ".");
    const action = shellAction(params.command) ?? changeAction(params.fileChanges, cwd) ?? item.action;
    if (!action && !params.networkApprovalContext) this.voice.warn(thread.id, UNREADABLE);
    // Codex asks again when a call has to leave its sandbox.
    const cleared = JSON.stringify([action, cwd]);
    if (!action || item.cleared === cleared) return true;

    const answer = await this.judge(thread, { action, cwd, callId });
    if (answer.decision !== "deny") {
      thread.items.set(callId, { ...item, cleared });
      void this.voice.report(thread.id, answer);
      return true;
    }
    // A bare "decline" reads as the user's whim, so the reason has to be there first.
    const decision = isOlder ? { denied: { rejection: answer.text } } : "decline";
    void this.voice.report(thread.id, answer).then(() => this.voice.decline(id, decision));
    return false;
  }

  private afterItem(thread: Thread, item: JsonObject): void {
    const begun = thread.items.get(item.id);
    thread.items.delete(item.id);
    if (thread.hooked.has("preToolUse") || begun?.hasOutlastedTurn) return;
    if (item.status === "declined" || item.source === "userShell") return;
    // A diff is placed while its file is still as it was.
    const action = begun?.action ?? actionOf(item, thread);
    if (!action) return;
    const unannounced = begun?.cleared === undefined;
    if (unannounced && action.kind !== "tool" && thread.approvalPolicy !== "untrusted" && !thread.wasCautioned) {
      thread.wasCautioned = true;
      this.voice.warn(thread.id, UNASKED);
    }
    const event = { ...endOf(item, thread), action, unannounced };
    thread.idleSince = event.ran?.to;
    // Codex does not wait for this, so nor does the relay.
    void this.judge(thread, event).then((answer) => this.voice.report(thread.id, answer));
  }

  /** The orchestrator hears that the turn is over only after all that was found in it. */
  private async afterTurn(thread: Thread, isComplete: boolean): Promise<void> {
    const isHooked = thread.hooked.has("stop");
    thread.hooked.clear();
    for (const item of thread.items.values()) item.hasOutlastedTurn = true;
    await thread.checks;
    if (isHooked || !thread.hasFolder || thread.conversation !== thread.id) return;
    const answer = await this.judge(thread, { action: { kind: "stop", repeated: false, isFinal: !isComplete } });
    void this.voice.report(thread.id, answer);
    // Only the orchestrator can have the model go on. Left open, this turn would excuse the next from the stop gate.
    if (answer.decision === "deny") await this.judge(thread, { action: { kind: "stop", repeated: true } });
  }

  private judge(thread: Thread, event: HookEvent): Promise<Answer> {
    const { conversation, cwd } = thread;
    const tool = asString(asObject(TOOLS)[event.action.kind]);
    const queuedAt = Date.now();
    const answer = thread.checks.then(() => {
      // The guards reckon back from now to when the call began.
      const durationMs = event.durationMs === undefined ? undefined : event.durationMs + Date.now() - queuedAt;
      return this.check({ conversation, cwd, workspace: cwd, tool, ...event, durationMs });
    });
    thread.checks = answer;
    return answer;
  }
}
