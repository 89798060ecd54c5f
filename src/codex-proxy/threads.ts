import path from "node:path";
import { asObject, asString, type JsonObject } from "../core/json.ts";
import type { Action } from "../hosts/protocol.ts";

/** A command or a file change that has begun. */
export interface Item {
  action?: Action;
  /** What was let through to the orchestrator for approval, and in which folder. */
  cleared?: string;
}

export interface Thread {
  id: string;
  /** As Codex's hooks name it: a subagent shares its parent's. */
  conversation: string;
  cwd: string;
  transcript?: string;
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
    const { id, cwd, path: transcript, parentThreadId, sessionId } = asObject(holder.thread);
    if (typeof id !== "string") return;
    // The thread's own record keeps the folder in which it was first started.
    const settings = this.has(id) ? holder : { cwd, ...holder };
    const thread = this.named(id);
    thread.transcript = asString(transcript);
    if (parentThreadId) thread.conversation = asString(sessionId, parentThreadId) ?? id;
    applySettings(thread, settings);
  }
}

export function applySettings(thread: Thread, { cwd, approvalPolicy }: JsonObject): void {
  if (typeof cwd === "string") thread.cwd = path.resolve(cwd);
  thread.approvalPolicy = approvalPolicy ?? thread.approvalPolicy;
}
