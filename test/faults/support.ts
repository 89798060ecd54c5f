import { createRequire } from "node:module";
import path from "node:path";

export const PRELOAD = path.join(import.meta.dirname, "kill.cjs");
const { intercept } = createRequire(import.meta.url)(PRELOAD);

/** To the disk this is a kill: from call number `at` on, `work` can change no file. Returns the calls that it began. */
export async function cutShort(at: number, work: () => unknown) {
  const calls: string[] = [];
  const undo = intercept(
    (call: string) => calls.push(call) === at,
    () => {
      throw new Error("killed");
    },
  );
  try {
    await work();
  } catch (error) {
    if (calls.length < at) throw error;
  } finally {
    undo();
  }
  return calls;
}

/**
 * The numbers of those `calls` that match `always`, and of a fixed sample of the rest. `KILL_EVERYWHERE=1` takes every
 * call, but of the many on generated Markdown only the first and last of each kind.
 */
export function killPoints(calls: string[], count: number, always?: RegExp) {
  const stride = Math.ceil(calls.length / count);
  const kinds = calls.map((call, at) =>
    /^mkdir|\.md\b/.test(call) ? call.split(" ", 1)[0] + /CLAUDE|AGENTS/.test(call) : at,
  );
  const isTaken = (at: number) =>
    process.env.KILL_EVERYWHERE
      ? [kinds.indexOf(kinds[at]), kinds.lastIndexOf(kinds[at])].includes(at)
      : at % stride === stride >> 1;
  return calls.flatMap((call, at) => (isTaken(at) || always?.test(call) ? at + 1 : []));
}
