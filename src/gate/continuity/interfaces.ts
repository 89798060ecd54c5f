import path from "node:path";
import { matchesAny } from "../../config/globs.ts";
import type { Severity } from "../../core/finding.ts";
import { oneLine } from "../../core/text.ts";
import type { Change, GateFinding } from "../change.ts";
import { type Item, keyOf } from "./api/item.ts";
import { type Reach, reachIn } from "./reach.ts";
import { aliasesIn } from "./spelling.ts";
import { changedIn, demandedIn, type Suspect } from "./suspects.ts";
import { type Versions, wordPattern } from "./versions.ts";

export async function brokenInterfaces(change: Change, versions: Versions): Promise<GateFinding[]> {
  const reach: [Reach, Reach] = [reachIn(versions.old), reachIn(versions.now)];
  const aliases = aliasesIn(versions);
  const suspects = versions.old.changed
    .flatMap((file) => [...changedIn(file, versions, reach, aliases), ...demandedIn(file, versions)])
    .flatMap((suspect) => {
      const item = suspect.was ?? suspect.is;
      const severity = item && severityOf(item, suspect, change, reach[0]);
      return item && severity ? { ...suspect, item, severity } : [];
    });
  const questions = suspects.flatMap(({ doubts }) => doubts.flat().flatMap(({ question }) => question ?? []));
  const failed = questions.length > 0 ? (await import("./compiler.ts")).misfits(questions, versions.now) : undefined;

  const reported = new Set<string>();
  return suspects.flatMap(({ file, formerly, was, is, doubts, item, severity }) => {
    const breaks = doubts.map((each) => each.find(({ question }) => !question || failed?.has(question)));
    const key = keyOf(item);
    // A name that goes from its module and from a barrel is one break.
    const isForwarded =
      item.kind === "forward" &&
      suspects.some(
        (other) =>
          !other.is && other.item.kind !== "forward" && other.severity === severity && keyOf(other.item) === key,
      );
    if (breaks.includes(undefined) || isForwarded || reported.has(`${file} ${key}`)) return [];
    reported.add(`${file} ${key}`);
    const subject = reach[0](formerly, item.owner ?? item.name) ? "Public" : "Exported";
    const declare = change.contract
      ? "have the user add it to the contract's interfaces"
      : "name it in the task's contract";
    return {
      rule: "U-01",
      severity,
      file,
      line: is?.line ?? Math.min(item.line, versions.now.read(file)?.trimEnd().split("\n").length ?? 1),
      column: 1,
      message: oneLine(`${subject} \`${key}\` breaks its users: ${breaks[0]?.what}.`, 400),
      fix: `Keep the old form working beside the new one. If the task asks for the break, ${declare}.`,
      ...(was && { before: oneLine(was.text, 400) }),
      ...(is && { after: oneLine(is.text, 400) }),
    };
  });
}

function severityOf(
  item: Item,
  { file, formerly }: Suspect,
  { contract, files }: Change,
  reach: Reach,
): Severity | undefined {
  const top = item.owner ?? item.name;
  const declared = contract?.interfaces ?? [];
  const isNamed = declared.some((name) => [top, item.name, keyOf(item)].includes(name.replace("::", ".")));
  if (isNamed || matchesAny(declared, file) || matchesAny(declared, formerly)) return undefined;
  if (reach(formerly, top)) return "warning";
  const mention = wordPattern(top === "default" ? path.posix.parse(formerly).name : top);
  const haveCallersFollowed = files.some((other) => other.formerly !== formerly && mention.test(other.before ?? ""));
  if (haveCallersFollowed) return contract && "note";
  return contract ? "warning" : "note";
}
