import { randomUUID } from "node:crypto";
import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

/** Codex gives the tools of an MCP server a `namespace`. */
export type ToolCall = { name: string; input: unknown; namespace?: string };
export type Request = Record<string, unknown>;

/** How one model API looks on the wire. */
export type WireFormat = {
  path: string;
  /** The streamed reply that makes `call`, or that ends the turn when there is none. */
  reply(id: string, call: ToolCall | undefined): string;
  /** The field of a request that holds the conversation. */
  conversation: string;
};

/** Lets a stop hook hold the turn a few times, yet ends a client that would ask for ever. */
const SPARE_TURNS = 5;

/** Serves a model on loopback that makes one call a turn, then runs `beforeDone` and says it is done. */
export async function startModel(format: WireFormat, calls: ToolCall[], beforeDone: () => void) {
  const requests: Request[] = [];
  const server = http.createServer(async (request, response) => {
    if (request.method !== "POST" || request.url?.split("?")[0] !== format.path) {
      response.writeHead(404).end();
      return;
    }
    const turn = requests.push((await json(request)) as Request) - 1;
    if (turn > calls.length + SPARE_TURNS) {
      response.writeHead(400).end('{"error":{"message":"The scripted model is out of turns."}}');
      return;
    }
    if (turn === calls.length) beforeDone();
    const id = `call_${randomUUID().replaceAll("-", "")}`;
    response.writeHead(200, { "content-type": "text/event-stream" }).end(format.reply(id, calls[turn]));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

/** Server-sent events, each named after its `type`. */
export function namedEvents(events: { type: string; [field: string]: unknown }[]) {
  return events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join("");
}
