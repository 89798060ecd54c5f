import { randomUUID } from "node:crypto";
import { asObject, type JsonObject } from "../core/json.ts";
import type { Answer } from "../hosts/protocol.ts";

type Post = (message: JsonObject) => void;

/** A server that does not answer must not keep a refused call waiting. */
const PATIENCE_MS = 2000;
const REFUSED = -32000;

/** What the proxy itself says to either side. */
export class Voice {
  /** No orchestrator's ID can be taken for one of these. */
  private readonly prefix = `vibelock-${randomUUID()}-`;
  private sent = 0;
  private readonly awaited = new Map<unknown, () => void>();
  private readonly declined = new Set<unknown>();
  private readonly toOrchestrator: Post;
  private readonly toCodex: Post;

  constructor(toOrchestrator: Post, toCodex: Post) {
    this.toOrchestrator = toOrchestrator;
    this.toCodex = toCodex;
  }

  warn(threadId: string | undefined, message: string | undefined): void {
    if (message) this.toOrchestrator({ method: "warning", params: { threadId: threadId ?? null, message } });
  }

  /** Settles once Codex has the text, which it shows the model with its next request. */
  tellModel(threadId: string, text: string): Promise<void> {
    if (!text) return Promise.resolve();
    const id = `${this.prefix}${this.sent++}`;
    const items = [{ type: "message", role: "developer", content: [{ type: "input_text", text }] }];
    return new Promise<void>((resolve) => {
      this.awaited.set(id, resolve);
      setTimeout(resolve, PATIENCE_MS).unref();
      this.toCodex({ id, method: "thread/inject_items", params: { threadId, items } });
    }).finally(() => this.awaited.delete(id));
  }

  report(threadId: string, { text, notice }: Answer): Promise<void> {
    this.warn(threadId, text);
    this.warn(threadId, notice);
    return this.tellModel(threadId, text);
  }

  /** Answers a request of Codex's that the orchestrator never sees. */
  decline(id: unknown, decision: "decline" | { denied: { rejection: string } }): void {
    this.declined.add(id);
    this.toCodex({ id, result: { decision } });
  }

  /** Answers a request of the orchestrator's that Codex never sees. */
  reject(id: unknown, message: string): void {
    this.toOrchestrator({ id, error: { code: REFUSED, message } });
  }

  /** Whether a message from Codex only answers the proxy. */
  takes({ id, method, params }: JsonObject): boolean {
    if (method === "serverRequest/resolved") return this.declined.delete(asObject(params).requestId);
    if (method !== undefined || typeof id !== "string" || !id.startsWith(this.prefix)) return false;
    this.awaited.get(id)?.();
    return true;
  }
}
