import type { ChangedFile } from "../git/renames.ts";
import { calledFor } from "../guards/called-for.ts";
import { projectGuards } from "../guards/catalog.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { allExtractors } from "../guards/extensions.ts";
import { type KeyedFinding, notIn, projectFindings } from "../guards/project-guards.ts";
import type { FileFacts } from "../index/facts.ts";
import { lazyIndexes } from "../index/lazy.ts";
import type { Examined } from "./examine.ts";
import { listFiles } from "./files.ts";
import type { FileReport } from "./tally.ts";

export function factsIn(examined: Map<string, Examined>): Map<string, FileFacts> {
  return new Map([...examined].flatMap(([file, { facts }]) => (facts ? [[file, facts] as const] : [])));
}

/** What the project-wide guards find in a change's files that they did not find before it. */
export async function introducedByChange(
  changes: ChangedFile[],
  context: GuardContext,
  { deep = false },
): Promise<FileReport[]> {
  const { project, config } = context;
  const edited = changes.flatMap(({ file, before, after }) =>
    after !== undefined && isGuarded(file, config) ? { file, before, after } : [],
  );
  const called = new Map(edited.map((change) => [change, calledFor(change, context)]));
  const guards = [...new Set([...called.values()].flat())];
  const deepGuards = deep && edited.length > 0 ? projectGuards().filter(({ when }) => when === "deep") : [];
  if (guards.length + deepGuards.length === 0) return [];

  // A renamed file is read under its new name on both sides, so that its old findings stay old.
  const textsOf = (side: "before" | "after") => new Map(changes.map((change) => [change.file, change[side]]));
  const sides = { before: textsOf("before"), after: textsOf("after") };
  const indexes = lazyIndexes(context, listFiles(project, [project.root]), sides, await allExtractors());
  const findingsWith = async (side: "before" | "after", which: typeof guards) => {
    const findings: KeyedFinding[] = [];
    for (const guard of which) {
      // The search for cycles parses all that a file leads to, so it starts only where an import is new.
      const starts = guard.id === "ARCH-02" ? edited.filter((change) => called.get(change)?.includes(guard)) : edited;
      const focus = { files: starts.map(({ file }) => file), touches: () => true, inHook: false };
      findings.push(...(await projectFindings([guard], indexes[side], focus, context)));
    }
    return findings;
  };
  const found = await findingsWith("after", guards);
  const speaking = guards.filter(({ id }) => found.some(({ rule }) => rule === id));
  const fresh = notIn(await findingsWith("before", speaking), found);
  // The type checker reads the disk, so there is no earlier state to compare with: only a new line counts.
  const isOnNewLine = ({ file, line }: { file: string; line: number }): boolean =>
    edited.some(
      (change) => change.file === file && !change.before?.includes(change.after.split("\n")[line - 1]?.trim() ?? ""),
    );
  const findings = [...fresh, ...(await findingsWith("after", deepGuards)).filter(isOnNewLine)].map(
    ({ key: _, ...finding }) => finding,
  );
  return edited.map(({ file, after }) => ({
    file,
    text: after,
    findings: findings.filter((finding) => finding.file === file),
  }));
}
