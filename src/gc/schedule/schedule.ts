import fs from "node:fs";
import path from "node:path";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, statOf, writePrivately } from "../../core/files.ts";
import { fingerprint } from "../../core/hash.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { vibelockHome } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import { launcherPath } from "../../setup/launchers.ts";
import { refuseNewerFormat } from "../../setup/record.ts";
import { installRuntime } from "../../setup/runtime.ts";
import type { Scope } from "../../setup/scope.ts";
import { cron } from "./cron.ts";
import { type Job, tryProgram } from "./job.ts";
import { launchd } from "./launchd.ts";
import { hasSystemd, systemd } from "./systemd.ts";

const SCHEDULERS = { launchd, systemd, cron };
const SYSTEM_PATH = ["/usr/bin", "/bin"];
/** They say where agents keep their worktrees. */
const PASSED_ON = ["CODEX_HOME", "XDG_DATA_HOME"];

/** A weekly job, as it is recorded. Without a record, no scheduler is ever asked to remove anything. */
export interface Schedule {
  name: string;
  scheduler: keyof typeof SCHEDULERS;
  places: string[];
}

const nameFor = ({ project }: Scope): string => `vibelock-gc-${project ? fingerprint(project.root) : "global"}`;
const fileFor = (name: string, ending: string): string => path.join(vibelockHome(), "schedules", `${name}.${ending}`);

function recorded(name: string): Schedule | undefined {
  const stored = asObject(tryParseJson(readText(fileFor(name, "json"))));
  refuseNewerFormat(fileFor(name, "json"), stored.version);
  const scheduler = (["launchd", "systemd", "cron"] as const).find((one) => one === stored.scheduler);
  const isOurs = (place: unknown): place is string => place === "crontab" || path.parse(String(place)).name === name;
  return scheduler && { name, scheduler, places: asArray(stored.places).filter(isOurs) };
}

/** Installs the job that cleans `scope` each week, in place of an earlier one. */
export function schedule(scope: Scope, { days, dryRun }: { days: number; dryRun?: boolean }): Schedule {
  const job = jobFor(scope, days);
  const earlier = recorded(job.name);
  const scheduler = earlier?.scheduler ?? availableScheduler();
  const made = { name: job.name, scheduler, places: SCHEDULERS[scheduler].places(job.name) };
  if (dryRun) return made;
  requireLauncher();
  // Recorded first, so that an interrupted run can be undone.
  writePrivately(fileFor(job.name, "json"), JSON.stringify({ version: 1, root: scope.root, ...made }));
  try {
    SCHEDULERS[scheduler].install(job);
  } catch (error) {
    if (!earlier) attempt(() => unschedule(scope));
    throw error;
  }
  return made;
}

/** Returns the job that there was. */
export function unschedule(scope: Scope, dryRun = false): Schedule | undefined {
  const found = recorded(nameFor(scope));
  if (!found || dryRun) return found;
  SCHEDULERS[found.scheduler].remove(found.name, found.places);
  for (const ending of ["log", "json"]) fs.rmSync(fileFor(found.name, ending), { force: true });
  return found;
}

function jobFor(scope: Scope, days: number): Job {
  const name = nameFor(scope);
  const target = scope.project ? ["--project", scope.root] : ["--global"];
  const argv = [launcherPath("vibelock"), "gc", ...target, "--days", String(days)];
  const env: Job["env"] = { PATH: [...new Set([...folderOnPath("git"), ...SYSTEM_PATH])].join(":") };
  for (const key of PASSED_ON) if (process.env[key]) env[key] = path.resolve(process.env[key]);
  const unfit = [...argv, ...Object.values(env)].find((word) => /\p{Cc}/u.test(word));
  if (unfit) throw new UserError(`A job cannot name ${oneLine(unfit)}, as that path has a control character.`);
  return { name, argv, env, log: fileFor(name, "log") };
}

function folderOnPath(program: string): string[] {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.filter((folder) => attempt(() => statOf(path.join(folder, program)))?.isFile()).slice(0, 1);
}

function availableScheduler(): Schedule["scheduler"] {
  if (process.platform === "win32")
    throw new UserError(
      `On Windows, let Task Scheduler run this weekly: "${launcherPath("vibelock.cmd")}" gc --global`,
    );
  if (process.platform === "darwin") return "launchd";
  if (hasSystemd()) return "systemd";
  if (folderOnPath("crontab").length > 0) return "cron";
  throw new UserError(
    "There is no systemd user session and no crontab here. Install cron, or run vibelock gc by hand.",
  );
}

/** An installed runtime is left as it is: replacing it would upgrade every project's hooks. */
function requireLauncher(): void {
  const launcher = launcherPath("vibelock");
  if (!statOf(launcher)) installRuntime();
  else if (!tryProgram([launcher, "gc", "--help"]).stdout?.includes("--schedule"))
    throw new UserError(
      `${oneLine(launcher)} cannot run gc. Run vibelock setup to bring it up to date, and try again.`,
    );
}
