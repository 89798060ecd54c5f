import { type Command, InvalidArgumentError } from "commander";
import { UserError } from "../core/errors.ts";
import { requirePerson } from "../core/person.ts";
import { oneLine, plural } from "../core/text.ts";
import { covers, isActive, readGrants, saveGrant } from "../locks/grants.ts";
import { allLocks, parsePlace, resolveLock } from "../locks/list.ts";
import type { Lock } from "../locks/lock.ts";
import { addLock, grantFor, relock } from "../locks/unlock.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";
import { registerReview } from "./review.ts";

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };

export function registerLocks(program: Command): void {
  const locks = program.command("locks").description("list the locks, and review changes that they refused");
  withProjectOption(locks.command("list", { isDefault: true }))
    .description("list every lock in the project")
    .option("--json", "print the result as JSON")
    .action(list);
  registerReview(locks);

  withProjectOption(program.command("lock"))
    .description("make a statement human-owned")
    .argument("<file:line>", "where the statement starts")
    .argument("<reason...>", "why it must stay")
    .action((place: string, reason: string[], options: ProjectOptions) => {
      const project = projectOf(options);
      if (reason.join("").trim() === "") throw new UserError("Give a reason: it is what agents are told.");
      const lock = addLock(project, parsePlace(project, process.cwd(), place), reason.join(" "));
      if (lock) print(`Locked ${describe(lock)}`);
    });

  withProjectOption(program.command("unlock"))
    .description("allow changes to a lock for a time (needs a person at a terminal)")
    .argument("<lock...>", "an ID, or file:line")
    .option("--for <time>", "how long, such as 90s, 15m or 2h (default: 15m)", parseDuration)
    .option("--why <text>", "for the commit's trailer", "unlocked by a person")
    .action((targets: string[], options: ProjectOptions & { for?: number; why: string }) => {
      requirePerson("Unlocking");
      const project = projectOf(options);
      for (const lock of targets.map((target) => resolveLock(project, process.cwd(), target))) {
        const grant = grantFor(project, lock, options.why, options.for ?? parseDuration("15m"));
        saveGrant(project, grant);
        print(`Unlocked until ${timeOf(grant.expiresAt)}: ${describe(lock)}`);
      }
    });

  withProjectOption(program.command("relock"))
    .description("end grants before their time")
    .argument("[lock...]", "an ID, or file:line (default: all)")
    .action((targets: string[], options: ProjectOptions) => {
      const project = projectOf(options);
      const ended = relock(
        project,
        targets.map((target) => resolveLock(project, process.cwd(), target)),
      );
      print(ended.length === 0 ? "Nothing was unlocked." : `Ended ${plural(ended.length, "grant")}.`);
    });
}

function list(options: ProjectOptions & { json?: boolean }): void {
  const project = projectOf(options);
  const locks = allLocks(project);
  if (options.json) {
    printJson({
      schema: 1,
      locks: locks.map(({ id, file, line, endLine, reason }) => ({ id, file, line, endLine, reason })),
    });
    return;
  }
  const grants = readGrants(project).filter(isActive);
  for (const lock of locks) {
    const grant = grants.find((one) => covers(one, lock));
    print(describe(lock) + (grant ? colors.yellow(`  (unlocked until ${timeOf(grant.expiresAt)})`) : ""));
  }
  if (locks.length === 0) print("There are no locks. Add one with vibelock lock <file:line> <reason>.");
}

function describe({ id, file, line, endLine, reason }: Lock): string {
  return `${colors.bold(id)}  ${oneLine(file)}:${line}${endLine > line ? `-${endLine}` : ""}  ${oneLine(reason)}`;
}

function timeOf(moment: number): string {
  const date = new Date(moment);
  return date.toDateString() === new Date().toDateString() ? date.toLocaleTimeString() : date.toLocaleString();
}

function parseDuration(text: string): number {
  const [, count, unit = ""] = /^(\d{1,6})([smhd])$/.exec(text) ?? [];
  const duration = Number(count) * (UNIT_MS[unit] ?? 0);
  if (!duration) throw new InvalidArgumentError("Give a number and a unit, such as 90s, 15m, 2h or 1d.");
  return duration;
}
