import fs from "node:fs";
import { hasCode } from "../core/errors.ts";
import { MB, PAYLOAD_LIMIT } from "../core/limits.ts";
import { pause } from "../core/pause.ts";
import { decodeText } from "../core/text.ts";
import { PayloadError } from "../hosts/protocol.ts";

// Plain descriptors throughout: setting up `process.stdin` and `process.stdout` takes longer than most verdicts.

const CHUNK_BYTES = 64 * 1024;

export function readStdin(): string {
  const chunks: Buffer[] = [];
  let total = 0;
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let count = -1; count !== 0; total += count) {
    count = whenReady(() => fs.readSync(0, chunk));
    // Past the limit the rest is still drained, so that the host's write does not fail.
    if (total <= PAYLOAD_LIMIT) chunks.push(Buffer.from(chunk.subarray(0, count)));
  }
  if (total > PAYLOAD_LIMIT) throw new PayloadError(`it is larger than ${PAYLOAD_LIMIT / MB} MB`);
  const bytes = Buffer.concat(chunks);
  const decoded = decodeText(bytes);
  return decoded?.encoding.startsWith("utf16") ? decoded.text : bytes.toString();
}

export function writeLine(descriptor: 1 | 2, text: string | undefined): void {
  if (!text) return;
  let rest = Buffer.from(`${text}\n`);
  while (rest.length > 0) rest = rest.subarray(whenReady(() => fs.writeSync(descriptor, rest)) || rest.length);
}

/** A host may hand over a non-blocking pipe. Gives 0 once the other end is gone. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (hasCode(error, "EOF", "EPIPE", "EBADF")) return 0;
      if (!hasCode(error, "EAGAIN")) throw error;
      pause(1);
    }
  }
}
