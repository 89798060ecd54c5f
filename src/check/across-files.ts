import type { ChangedFile } from "../git/renames.ts";
import { calledFor } from "../guards/called-for.ts";
import { projectGuards } from "../guards/catalog.ts";
import { type GuardContext, isGuarded } from "../guards/context.ts";
import { allExtractors } from "../guards/extensions.ts";
import { notIn, projectFindings } from "../guards/project-guards.ts";
import { extractFacts, type FileFacts } from "../index/facts.ts";
import { wholeIndex } from "../index/whole.ts";
import { examineCached } from "./cache.ts";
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
  { deep = false, dlp = true },
): Promise<FileReport[]> {
  const { project, config } = context;
  const edited = changes.flatMap(({ file, before, after }) =>
    after !== undefined && isGuarded(file, config) ? { file, before, after } : [],
  );
  const guards = [...new Set(edited.flatMap((change) => calledFor(change, context)))];
  const deepGuards = deep && edited.length > 0 ? projectGuards().filter(({ when }) => when === "deep") : [];
  if (guards.length + deepGuards.length === 0) return [];

  const onDisk = factsIn(
    await examineCached(listFiles(project, [project.root]), { context: { ...context, only: undefined }, dlp }),
  );
  const extractors = await allExtractors();
  const focus = { files: edited.map(({ file }) => file), touches: () => true, inHook: false };
  const findingsWith = (side: "before" | "after", which: typeof guards) => {
    // A renamed file is read under its new name on both sides, so that its old findings stay old.
    const texts = new Map(changes.map((change) => [change.file, change[side]]));
    const facts = new Map(onDisk);
    for (const [file, text] of texts) {
      const found = text === undefined ? undefined : extractFacts(file, text, extractors, context);
      if (found) facts.set(file, found);
      else facts.delete(file);
    }
    return projectFindings(which, wholeIndex(context, facts, texts), focus, context);
  };
  const found = await findingsWith("after", guards);
  const fresh = found.length > 0 ? notIn(await findingsWith("before", guards), found) : [];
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
