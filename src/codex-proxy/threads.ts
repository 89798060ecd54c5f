import path from "node:path";
import { asArray, asObject, asString, type JsonObject } from "../core/json.ts";
import type { Action } from "../hosts/protocol.ts";

/** Something that has begun in a turn, such as a command or a file change. */
export interface Item {
  action?: Action;
  /** What was let through to the orchestrator for approval, and in which folder. */
  cleared?: string;
  /** By the time that it ends, a person may have been at work. */
  hasOutlastedTurn?: boolean;
}

export interface Thread {
  id: string;
  /** As Codex's hooks name it: a subagent shares its parent's. */
  conversation: string;
  cwd: string;
  /** Unset while `cwd` is only a guess. */
  hasFolder?: boolean;
  approvalPolicy?: unknown;
  /** When the last call ended. */
  idleSince?: number;
  hasStarted?: boolean;
  /** Whether the orchestrator has been told that calls run without approval. */
  wasCautioned?: boolean;
  /** The events for which vibelock's own Codex hooks have run in this turn. */
  hooked: Set<unknown>;
  items: Map<unknown, Item>;
  /** A thread's checks run one after another. This is the last. */
  checks: Promise<unknown>;
}

export class Threads extends Map<string, Thread> {
  /** Without a folder of its own, a thread works where Codex was started. */
  named(id: string): Thread {
    const thread = this.get(id) ?? {
      id,
      conversation: id,
      cwd: process.cwd(),
      hooked: new Set(),
      items: new Map(),
      checks: Promise.resolve(),
    };
    this.set(id, thread);
    return thread;
  }

  /** Takes note of a thread that Codex has started, resumed, forked or only read. */
  learn(holder: JsonObject): void {
    const { id, cwd, parentThreadId, sessionId } = asObject(holder.thread);
    if (typeof id !== "string") return;
    // The thread's own record keeps the folder in which it was first started.
    const settings = this.has(id) ? holder : { cwd, ...holder };
    const thread = this.named(id);
    if (parentThreadId) thread.conversation = asString(sessionId, parentThreadId) ?? id;
    applySettings(thread, settings);
  }

  /** Codex may name a subagent's thread only in an item of its parent's. */
  learnSubagents({ cwd, conversation, approvalPolicy }: Thread, item: JsonObject): void {
    for (const id of [item.agentThreadId, ...asArray(item.receiverThreadIds)]) {
      if (typeof id === "string" && !this.get(id)?.hasFolder)
        Object.assign(this.named(id), { cwd, conversation, approvalPolicy, hasFolder: true });
    }
  }
}

export function applySettings(thread: Thread, { cwd, approvalPolicy }: JsonObject): void {
  if (typeof cwd === "string") Object.assign(thread, { cwd: path.resolve(cwd), hasFolder: true });
  thread.approvalPolicy = approvalPolicy ?? thread.approvalPolicy;
}
