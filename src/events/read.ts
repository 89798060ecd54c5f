import { hasCode } from "../core/errors.ts";
import { sourcesOf } from "./archive-sources.ts";
import { readLine } from "./line.ts";
import type { LoggedEvent } from "./log.ts";

/** Far more than any event. Of a longer line only the end is kept, where one may still follow. */
const LONGEST_LINE = 1024 * 1024;

/** Streams the events logged since `since`, archived ones too, to `visit`. Returns how many lines could not be read. */
export async function readEvents(stateDir: string, since: Date, visit: (event: LoggedEvent) => void): Promise<number> {
  const earliest = since.toISOString();
  const take = (event: LoggedEvent): void => {
    if (event.time >= earliest) visit(event);
  };
  let unreadable = 0;
  for (const source of sourcesOf(stateDir)) {
    if (source.mtimeMs < since.getTime()) continue;
    let rest = "";
    try {
      for await (const chunk of source.stream().setEncoding("utf8")) {
        const lines = String(chunk).split("\n");
        lines[0] = rest + lines[0];
        rest = (lines.pop() ?? "").slice(-LONGEST_LINE);
        for (const line of lines) unreadable += readLine(line, take);
      }
      unreadable += readLine(rest, take);
    } catch (error) {
      // What is left of a damaged archive counts as one line.
      if (!hasCode(error, "Z_BUF_ERROR", "Z_DATA_ERROR")) throw error;
      unreadable++;
    }
  }
  return unreadable;
}
