import path from "node:path";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { packagePath, realPath, vibelockHome } from "../../core/paths.ts";
import { git } from "../../git/run.ts";
import { quoteWords } from "../../shell/quote.ts";
import { nearestExisting, type Reach } from "./reach.ts";

const MOST_PATHS = 6;

export type Verifier = ReturnType<typeof verifierFor>;

/** npx and npm scripts lend folders to PATH that the caller's next command will not have. */
export function isOnPath(program: string): boolean {
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((one) => !/node_modules[\\/]\.bin$/.test(one));
  const endings = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : [""];
  return folders.some((folder) => endings.some((ending) => attempt(() => statOf(path.join(folder, program + ending)))));
}

function ownCall(): string[] {
  if (isOnPath("vibelock")) return ["vibelock"];
  const launcher = path.join(vibelockHome(), "bin", "vibelock");
  return statOf(launcher) ? [launcher] : [process.execPath, packagePath("dist", "cli.cjs")];
}

/** Writes command lines that run as they are from `cwd`, both before the change and after it. */
export function verifierFor(project: Project, reach: Reach, cwd: string) {
  const call = ownCall();
  // The commit, not HEAD, so that committing a breach does not hide it.
  const base = attempt(() => git(project.root, ["rev-parse", "--short=12", "--verify", "HEAD"]).toString().trim());
  const inFolder = (folder: string, line: string): string => {
    const way = path.relative(realPath(cwd), folder).split(path.sep).join("/");
    return way === "" ? line : `(${quoteWords(["cd", way.startsWith(".") ? way : `./${way}`])} && ${line})`;
  };
  const vibelock = (...args: string[]): string => inFolder(project.root, quoteWords([...call, ...args]));
  const named = [...new Set([...reach.existing, ...reach.planned.map((file) => nearestExisting(project, file))])];
  const paths = named.length > MOST_PATHS || named.includes(".") ? [] : named.map((one) => one.replace(/^-/, "./-"));
  return {
    base,
    inFolder,
    vibelock,
    /** Lists what the rules find in the paths, and fails if that is an error or a warning. */
    check: (rules: string) => vibelock("check", "--strict", "--rule", rules, ...paths),
    /** Fails if the rules object to what has changed since now's commit. Needs one. */
    gate: (rules: string) => base && vibelock("check", "--strict", "--base-ref", base, "--rule", rules),
  };
}
