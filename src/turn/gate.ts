import { configuredLevel } from "../config/config.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine, plural } from "../core/text.ts";
import { commandsAbove } from "../init/commands.ts";
import type { ShellContext } from "../shell/reader/read.ts";
import { changedSource } from "./changes.ts";
import { checkIn } from "./evidence.ts";
import type { Entry } from "./journal.ts";
import { runsIn } from "./runs.ts";

const RULE = "STOP-01";

const SHORTFALLS = {
  none: "no test or build has run since.",
  failed: "the last test or build did not pass.",
  masked: "the last test or build ran behind a pipe, `;`, `||` or `&`, which hides its exit code.",
  unseen: "no result was seen for the last test or build.",
};

/** An objection if the turn changed source, and no test or build has passed on the source as it is now. */
export async function untestedChanges(journal: Entry[], context: ShellContext): Promise<Objection[]> {
  const runs = runsIn(journal);
  const changes = changedSource(context.project, journal, runs)
    .filter(({ file }) => !["off", "note"].includes(configuredLevel(context.config, RULE, file) ?? ""))
    .sort((a, b) => b.at - a.at);
  const [latest] = changes;
  if (!latest) return [];
  const { file } = latest;
  const sawAllChanges = (time: number): boolean =>
    changes.every(({ spans }) => spans.some(({ from, to }) => time >= from && time < to));

  let shortfall = SHORTFALLS.none;
  for (const { start, command, succeeded } of runs) {
    const check = command !== undefined && sawAllChanges(start) && (await checkIn(command, context));
    if (!check) continue;
    if (check === "shown" && succeeded) return [];
    shortfall = SHORTFALLS[check === "masked" ? check : succeeded === false ? "failed" : "unseen"];
  }
  const others = changes.length > 1 ? ` and ${plural(changes.length - 1, "other source file")}` : "";
  const message = `You changed this file${others}, and ${shortfall}`;
  const fix = `Run ${commandFor(file, context)} by itself, and wait for its result. If it cannot pass or cannot be run, tell the user so.`;
  return [{ rule: RULE, decision: "deny", file, message, fix }];
}

function commandFor(file: string, { project: { root }, config }: ShellContext): string {
  for (const { folder, test, build } of commandsAbove(root, file, config)) {
    const command = test ?? build;
    if (command) return `\`${oneLine(command)}\`${folder === root ? "" : ` in ${displayPath(root, folder)}`}`;
  }
  return "the project's test or build command";
}
