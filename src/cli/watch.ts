import path from "node:path";
import { type Command, Option } from "commander";
import type { Project } from "../config/project.ts";
import { messageOf, UserError } from "../core/errors.ts";
import { realPath, userHome } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { type Launch, launch } from "../daemon/background.ts";
import { askWatcher } from "../daemon/client.ts";
import { asLine, lastEnd } from "../daemon/log.ts";
import { watcherFile } from "../daemon/places.ts";
import type { Standing } from "../daemon/reports.ts";
import { ASKED_TO_STOP, Watcher, type WatchOptions } from "../daemon/watcher.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { print, printJson } from "./output.ts";
import { printReport, printStanding } from "./watch-view.ts";

type Options = ProjectOptions & WatchOptions & { json?: boolean; background?: boolean };

export function registerWatch(program: Command): void {
  const command = (name: string, description: string, json = "print the result as JSON"): Command =>
    withProjectOption(program.command(name)).description(description).option("--json", json);
  const withWatchOptions = (one: Command): Command =>
    one
      .option("--poll", "look for changes every few seconds, on a disk that announces none")
      .option("--fresh", "forget the findings in what is committed, and the locks that are not");

  withWatchOptions(command("start", "start a watcher that reports new findings and broken locks")).action(start);
  command("stop", "stop the watcher").action(stop);
  command("status", "say whether the watcher runs, and what it has found").action(status);
  withWatchOptions(command("watch", "run the watcher in the foreground", "print a line of JSON for each report"))
    .addOption(new Option("--background").hideHelp())
    .action((options: Options) => (options.background ? watchInBackground(options) : watch(options)));
}

function watchable(options: Options): Project {
  const project = projectOf(options);
  if (project.root === realPath(userHome()) || project.root === path.parse(project.root).root)
    throw new UserError(`${oneLine(project.root)} is too much to watch. Go to a project, or name one with --project.`);
  return project;
}

function asJson(project: Project, standing: Standing | undefined) {
  const rest = standing ?? { lastEnd: lastEnd(project) ?? null, problems: [], findings: [] };
  return {
    schema: 1,
    running: standing !== undefined,
    root: project.root,
    log: watcherFile(project, "log.jsonl"),
    ...rest,
  };
}

async function start(options: Options): Promise<void> {
  const project = watchable(options);
  const started = !(await askWatcher(project, "ping")) && (await launch(project, options));
  const standing = await askWatcher(project, "status");
  if (!standing) throw new UserError(`The watcher ended at once: ${oneLine(lastEnd(project) ?? "")}.`);
  if (options.json) return printJson({ ...asJson(project, standing), started });
  print(`${started ? "Watching" : "Already watching"} ${oneLine(project.root, 500)}, as process ${standing.pid}.`);
  if (!started && (options.poll || options.fresh)) print("To change how it runs, first run vibelock stop.");
  printStanding(standing);
}

async function stop(options: Options): Promise<void> {
  const project = projectOf(options);
  const last = await askWatcher(project, "stop");
  if (options.json) return printJson({ schema: 1, running: false, root: project.root, stopped: last !== undefined });
  print(`${last ? "Stopped watching" : "The watcher is not running in"} ${oneLine(project.root, 500)}.`);
}

async function status(options: Options): Promise<void> {
  const project = projectOf(options);
  const standing = await askWatcher(project, "status");
  if (options.json) return printJson(asJson(project, standing));
  const root = oneLine(project.root, 500);
  if (standing) {
    print(`The watcher is running in ${root}, as process ${standing.pid}.`);
    return printStanding(standing);
  }
  print(`The watcher is not running in ${root}. Start it with: vibelock start`);
  const end = lastEnd(project);
  if (end && end !== ASKED_TO_STOP) print(`The last one ended because ${oneLine(end, 500)}.`);
}

/** Returns the watcher that runs already, if one does. */
async function run(watcher: Watcher, options: Options): Promise<Standing | undefined> {
  const rival = await watcher.start(options);
  const stopNow = (): void => watcher.stop(ASKED_TO_STOP);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.once(signal, stopNow);
  // Whoever read the reports has left.
  process.stdout.on("error", stopNow);
  return rival;
}

async function watch(options: Options): Promise<void> {
  const watcher = new Watcher(watchable(options), options, (report) => {
    if (options.json) print(asLine(report));
    else printReport(report);
    if (report.event === "stopped" && report.reason !== ASKED_TO_STOP) process.exitCode = 2;
  });
  const rival = await run(watcher, options);
  if (rival)
    throw new UserError(
      `A watcher is running already, as process ${rival.pid}. See vibelock status, or run vibelock stop.`,
    );
}

async function watchInBackground(options: Options): Promise<void> {
  const tell = (launched: Launch): void => void process.send?.(launched, undefined, undefined, () => undefined);
  try {
    tell({ started: !(await run(new Watcher(watchable(options), options), options)) });
  } catch (error) {
    tell({ error: messageOf(error) });
  }
}
