import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/core/paths.ts";
import { quoteWords } from "../../src/shell/quote.ts";
import { Sandbox } from "../sandbox.ts";
import { compare, type Subject } from "./measure.ts";
import { largeRepository, SAMPLES, type Sample, withLocks } from "./samples.ts";

const HARMLESS = "cd src && git status --short | head -20 && npm test -- --run 2>&1 | tail -5";
const SHELL_BUDGET = 1.5;
const EDIT_BUDGET = 2;

/** Runs `command` through `/bin/sh`, as hosts do. It must print `expected`, or else nothing. */
function call(box: Sandbox, command: string, payload: string, expected?: string): void {
  const { stdout, stderr } = box.shell(command, payload);
  const isRight =
    expected === undefined ? stdout === "" : stdout.includes(expected) && !stdout.includes("systemMessage");
  if (!isRight) throw new Error(`Unexpected reply: ${stdout}${stderr}`);
}

function shellChecks(box: Sandbox, name: string, hook: string, budget?: number): Subject[] {
  const payload = (command: string): string => box.payload("PreToolUse", "Bash", { command });
  return [
    {
      name: `${name}before a refused command`,
      budget,
      run: () => call(box, hook, payload("git reset --hard"), '"deny"'),
    },
    { name: `${name}before a harmless command`, budget, run: () => call(box, hook, payload(HARMLESS)) },
  ];
}

/** Each round moves the new finding to another function, so that the file only ever changes through the hooks. */
function editChecks(box: Sandbox, hook: string, { language, file, text, edit }: Sample): Subject[] {
  const versions = [text, text.replace(edit.from, edit.to), text.replace(edit.from.replace("20", "21"), edit.to)];
  let round = 0;
  const version = (ahead: number): string => versions[round + ahead === 0 ? 0 : 1 + ((round + ahead) % 2)] ?? "";
  const input = (): object => ({ file_path: box.path(file), content: version(1) });
  return [
    {
      name: `before a ${language} edit`,
      budget: EDIT_BUDGET,
      run: () => call(box, hook, box.payload("PreToolUse", "Write", input())),
    },
    {
      name: `after a ${language} edit`,
      budget: EDIT_BUDGET,
      prepare: () => box.write(file, version(1)),
      run() {
        call(box, hook, box.payload("PostToolUse", "Write", input(), { originalFile: version(0) }), edit.rule);
        round++;
      },
    },
  ];
}

function benchmark(
  rounds: number,
  title: string,
  samples: Sample[],
  otherFiles: Record<string, string>,
  withPeer: boolean,
): void {
  const sampleFiles = Object.fromEntries(samples.map(({ file, text }) => [file, text]));
  const box = new Sandbox({
    "empty.cjs": "",
    "vibelock.yaml": "rules:\n  RS-03: off\n",
    ...sampleFiles,
    ...otherFiles,
  });
  try {
    box.vibelock(["setup", "--profile", "full", "--agent", "claude-code"]);
    const hook = box.hookCommand();
    const peer = quoteWords([process.execPath, packagePath("node_modules/.bin/cc-safety-net"), "hook", "--coding-cli"]);
    // The baseline alone is started without a shell, so the shells and the launcher count against the hooks.
    const emptyNode = (): void =>
      void spawnSync(process.execPath, [box.path("empty.cjs")], { env: box.env, input: "" });
    const afterCommand = (): void => call(box, hook, box.payload("PostToolUse", "Bash", { command: HARMLESS }));
    console.log(`\n## ${title}\n`);
    compare(
      [
        { name: "Node on an empty file", run: emptyNode },
        ...shellChecks(box, "", hook, SHELL_BUDGET),
        { name: "after a harmless command", budget: SHELL_BUDGET, run: afterCommand },
        ...samples.flatMap((sample) => editChecks(box, hook, sample)),
        ...(withPeer ? shellChecks(box, "cc-safety-net, ", peer) : []),
      ],
      rounds,
    );
  } finally {
    box.remove();
  }
}

export function benchmarkHooks(rounds: number): void {
  benchmark(rounds, "Hooks in a small project without locks", SAMPLES, {}, true);
  benchmark(
    rounds,
    "Hooks among 10,000 files, 200 of them with locks",
    SAMPLES.map(withLocks),
    largeRepository(10_000, 200),
    false,
  );
}
