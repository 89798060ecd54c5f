import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import { projectFor } from "../../src/config/project.ts";
import { judgeCommand, type ShellContext } from "../../src/shell/judge.ts";

export const HOME = "/home/nobody-here";
export const ROOT = `${HOME}/code/app`;

/** A git project outside any temporary folder. It is not on disk: the commands in these tests are only text. */
export const CONTEXT: ShellContext = {
  cwd: ROOT,
  project: {
    root: ROOT,
    repository: { root: ROOT, gitDir: `${ROOT}/.git`, commonDir: `${ROOT}/.git` },
    stateDir: `${HOME}/.vibelock/projects/app`,
  },
  config: { ...DEFAULT_CONFIG, shell: { wrappers: ["audit", "mise exec"], rules: [] } },
};

export function contextIn(cwd: string): ShellContext {
  return { cwd, project: projectFor(cwd), config: DEFAULT_CONFIG };
}

export function useImaginaryHome() {
  beforeEach(() => {
    vi.stubEnv("HOME", HOME);
    vi.stubEnv("TMPDIR", "/tmp");
    vi.stubEnv("VIBELOCK_HOME", undefined);
  });
  afterEach(() => void vi.unstubAllEnvs());
}

export async function rulesFor(command: string, context = CONTEXT): Promise<string[]> {
  return (await judgeCommand(command, context)).map(({ rule }) => rule);
}

/** Of these commands, the ones that `rule` objects to, or any rule. None is run. */
export async function stopped(commands: string[], context = CONTEXT, rule?: string): Promise<string[]> {
  const verdicts = await Promise.all(commands.map((command) => rulesFor(command, context)));
  return commands.filter((_, at) => verdicts[at]?.some((id) => id === (rule ?? id)));
}

/** One command a line, with `⏎` for a line break inside one. */
function rows(table: string): string[] {
  return table
    .trim()
    .split("\n")
    .map((line) => line.trim().replaceAll("⏎", "\n"));
}

export function refuses(rule: string, table: string) {
  for (const command of rows(table)) {
    test(`${rule} refuses ${JSON.stringify(command)}`, async () => expect(await rulesFor(command)).toEqual([rule]));
  }
}

export function passes(table: string) {
  for (const command of rows(table)) {
    test(`passes ${JSON.stringify(command)}`, async () => expect(await rulesFor(command)).toEqual([]));
  }
}
