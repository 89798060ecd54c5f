import { attempt } from "../../core/errors.ts";
import { asObject, tryParseJson } from "../../core/json.ts";
import { lastLines } from "../../core/tail.ts";

const MOST_BYTES = 16 * 1024 * 1024;

/** The exit code of each finished command, by call ID. The format is Codex's own, so anything else is passed over. */
export function exitCodesIn(transcript: string): Map<unknown, number> {
  const codes = new Map<unknown, number>();
  for (const line of attempt(() => lastLines(transcript, MOST_BYTES)) ?? []) {
    if (!line.includes('"CommandExecution"')) continue;
    const { type, id, exit_code } = asObject(asObject(asObject(tryParseJson(line)).payload).item);
    if (type === "CommandExecution" && typeof exit_code === "number") codes.set(id, exit_code);
  }
  return codes;
}
