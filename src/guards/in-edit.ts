import type { Finding } from "../core/finding.ts";
import { type Overlay, onDemandIndex } from "../index/on-demand.ts";
import { foldUnchanged, sharedLines } from "../syntax/fold.ts";
import type { GuardContext } from "./context.ts";
import type { Change } from "./engine.ts";
import { notIn, projectFindings } from "./project-guards.ts";
import type { ProjectGuard } from "./schema.ts";

/** What `guards` find in an edited file that they did not before. `others` are the call's other changes. */
export async function introducedAcrossFiles(
  guards: ProjectGuard[],
  change: Change,
  others: Overlay,
  context: GuardContext,
): Promise<Finding[]> {
  const { file, before, after } = change;
  const near = foldUnchanged(file, { before: before ?? "", after });
  const { head, tail } = sharedLines((before ?? "").split("\n"), after.split("\n"));
  const findingsIn = (text: string, part: string, which: ProjectGuard[]) => {
    const last = text.split("\n").length - tail;
    const touches = (line: number, endLine = line): boolean =>
      before === undefined || (endLine > head && line <= Math.max(last, head + 1));
    const index = onDemandIndex(context, new Map([...others, [file, { text, part }]]));
    return projectFindings(which, index, { files: [file], touches, inHook: true }, context);
  };
  const found = await findingsIn(after, near.after, guards);
  const speaking = guards.filter(({ id }) => found.some(({ rule }) => rule === id));
  return found.length === 0 || before === undefined
    ? found
    : notIn(await findingsIn(before, near.before, speaking), found);
}
