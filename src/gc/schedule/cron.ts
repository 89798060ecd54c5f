import { UserError } from "../../core/errors.ts";
import { type Job, runProgram, type Scheduler, tryProgram, WEEKLY } from "./job.ts";

/**
 * Cron reads `%` as a line break, and its versions differ on `\\`. So a percent sign is escaped outside the quotes,
 * and no backslash of the text is left before another or before a percent sign.
 */
function quoted(word: string): string {
  if (/^[\w./:-]+$/.test(word)) return word;
  return `'${word.replace(/['%\\]/g, (sign) => (sign === "\\" ? "\\''" : `'\\${sign}'`))}'`;
}

function lineFor({ name, argv, env, log }: Job): string {
  const settings = Object.entries(env).map(([key, value]) => `${key}=${quoted(value)}`);
  const command = [...settings, ...argv.map(quoted)].join(" ");
  return `${WEEKLY.minute} ${WEEKLY.hour} * * ${WEEKLY.weekday} ${command} >${quoted(log)} 2>&1 # ${name}\n`;
}

/** Latin-1 keeps every byte of the user's own lines. A table that cannot be read must never be taken for an empty one. */
function readTable(): string {
  const { status, stdout, complaint } = tryProgram(["crontab", "-l"]);
  if (status === 0) return stdout.toString("latin1");
  if (status === 1 && stdout.length === 0 && /^$|no crontab|can't open .{0,500}no such file/i.test(complaint))
    return "";
  throw new UserError(`crontab -l failed, so the crontab was left as it is: ${complaint}`);
}

function replaceLine(name: string, line: string): void {
  const table = readTable();
  const lines = table.match(/[^\n]+\n?|\n/g) ?? [];
  const isOurs = (one: string): boolean => one.trimEnd().endsWith(` # ${name}`);
  const ours = Buffer.from(line).toString("latin1");
  if (lines.filter(isOurs).join("") === ours) return;
  const others = lines.filter((one) => !isOurs(one)).map((one) => (one.endsWith("\n") ? one : `${one}\n`));
  runProgram(["crontab", "-"], Buffer.from(others.join("") + ours, "latin1"));
}

export const cron: Scheduler = {
  places: () => ["crontab"],
  install: (job) => replaceLine(job.name, lineFor(job)),
  remove: (name) => replaceLine(name, ""),
};
