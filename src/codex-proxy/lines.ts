import type { Writable } from "node:stream";

const NEWLINE = 10;

/** Each line as the bytes that came, with its line end. The last may have none. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end + 1)]);
      pieces = [];
      start = end + 1;
    }
    if (start < chunk.length) pieces.push(chunk.subarray(start));
  }
  if (pieces.length > 0) yield Buffer.concat(pieces);
}

/** Settles once `sink` has room for more. What is written to a reader that has left is dropped. */
export function send(sink: Writable, bytes: Buffer | string): Promise<void> {
  return new Promise((resolve) => {
    if (!sink.writable || sink.write(bytes, () => resolve())) resolve();
  });
}
