import { execFile } from "node:child_process";
import path from "node:path";
import type { Project } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import { isWithin, packagePath, realPath, vibelockHome } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";

const LONGEST_STEP_MS = 10 * 60 * 1000;

/** `first` also settles what counts as the past. */
export type Step = "first" | "check" | "warm";

/** The CLI to run now. One that setup installed follows upgrades, and stands in for one that npm has removed. */
export function currentProgram(): string | undefined {
  const [own, installed] = [packagePath("dist", "cli.cjs"), path.join(vibelockHome(), "bin", "vibelock.cjs")];
  const runtimes = realPath(path.join(vibelockHome(), "runtime"));
  return (isWithin(runtimes, own) ? [installed, own] : [own, installed]).find(statOf);
}

/** For a process that outlives the command that started it, and holds on to no folder that may be deleted. */
export function lastingOptions({ root }: Project) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|WORK_TREE|INDEX_FILE)$/.test(name));
  const env = { ...Object.fromEntries(inherited), VIBELOCK_HOME: vibelockHome() };
  return { cwd: path.parse(root).root, env, windowsHide: true };
}

/**
 * The engine runs in a process of its own each time, as in a hook. So nothing that it caches goes stale, its memory is
 * handed back, and the watcher can answer meanwhile.
 */
export function runStep(project: Project, step: Step, signal: AbortSignal): Promise<string> {
  const program = currentProgram();
  if (program === undefined) return Promise.reject(new Error("vibelock's own files are gone"));
  const node = statOf(process.execPath) ? process.execPath : "node";
  const options = { ...lastingOptions(project), signal, timeout: LONGEST_STEP_MS, maxBuffer: 1024 ** 3 };
  return new Promise((resolve, reject) => {
    execFile(node, [program, "watch-step", step, project.root], options, (error, stdout, stderr) =>
      error ? reject(new Error(oneLine(stderr || error.message, 300))) : resolve(stdout),
    );
  });
}
