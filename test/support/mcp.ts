import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js";
import { ListRootsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { onTestFinished } from "vitest";

/** Built at run time, so that no scanner takes it for a real one. */
export const TOKEN = ["ghp", "Zq8LmN4vTb7KxR2cWy5HdJ9sFg3PeA6uVo1i"].join("_");

export const LOCKED = "def pay(x):\n    # lock: consent comes first\n    check(x)\n    return x\n";

/** The SDK's client. `call` gives a tool's result, or `{ error }` for a tool error. */
export async function connected(transport: Transport, roots?: string[]) {
  const client = new Client({ name: "test", version: "1" }, { capabilities: roots ? { roots: {} } : {} });
  if (roots) client.setRequestHandler(ListRootsRequestSchema, () => ({ roots: roots.map((uri) => ({ uri })) }));
  const faults: Error[] = [];
  client.onerror = (fault) => faults.push(fault);
  await client.connect(transport);
  onTestFinished(() => client.close());
  async function call(name: string, input: Record<string, unknown> = {}) {
    const { isError, content } = await client.callTool({ name: `vibelock_${name}`, arguments: input });
    const [{ text }] = content as [{ text: string }];
    return isError ? { error: text } : JSON.parse(text);
  }
  return { client, call, faults };
}
