import type { Readable, Writable } from "node:stream";
import { messageOf } from "../core/errors.ts";
import { isObject, type JsonObject, tryParseJson } from "../core/json.ts";
import type { Check } from "./check.ts";
import { Guard } from "./guard.ts";
import { linesOf, send } from "./lines.ts";
import { Voice } from "./voice.ts";

interface Ends {
  orchestrator: { input: Readable; output: Writable };
  codex: { input: Writable; output: AsyncIterable<Buffer> };
}

/** Passes lines both ways, each direction in order, until Codex's output ends and the last check is done. */
export async function relay({ orchestrator, codex }: Ends, check: Check): Promise<void> {
  const post = (sink: Writable) => (message: JsonObject) => void send(sink, `${JSON.stringify(message)}\n`);
  const voice = new Voice(post(orchestrator.output), post(codex.input));
  const guard = new Guard(voice, check);

  async function pump(from: AsyncIterable<Buffer>, to: Writable, passes: (message: JsonObject) => Promise<boolean>) {
    for await (const line of linesOf(from)) {
      const message = tryParseJson(line.toString());
      const isPassed = !isObject(message) || (await passes(message).catch(passUnchecked));
      if (isPassed) await send(to, line);
    }
  }
  function passUnchecked(error: unknown): boolean {
    voice.warn(undefined, `vibelock: a message was not checked, because of an internal error: ${messageOf(error)}`);
    return true;
  }

  // However the orchestrator leaves, Codex is told in the way that it expects.
  const hangUp = (): void => void codex.input.end();
  orchestrator.output.on("error", hangUp);
  pump(orchestrator.input, codex.input, (message) => guard.fromOrchestrator(message)).then(hangUp, hangUp);
  await pump(codex.output, orchestrator.output, async (message) => !voice.takes(message) && guard.fromCodex(message));
  await guard.settled();
}
