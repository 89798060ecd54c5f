import { spawnSync } from "node:child_process";
import { packagePath } from "../../src/core/paths.ts";
import { quoteWords } from "../../src/shell/quote.ts";
import { Sandbox } from "../sandbox.ts";
import { compare, type Subject } from "./measure.ts";
import { SAMPLES, type Sample } from "./samples.ts";

const ROUNDS = Number(process.argv[2] ?? 40);
const HARMLESS = "cd src && git status --short | head -20 && npm test -- --run 2>&1 | tail -5";

const box = new Sandbox({
  "empty.cjs": "",
  "vibelock.yaml": "rules:\n  RS-03: off\n",
  ...Object.fromEntries(SAMPLES.map(({ file, text }) => [file, text])),
});

/** Runs `command` through `/bin/sh`, as hosts do. It must print `expected`, or else nothing. */
function call(command: string, payload: string, expected?: string): void {
  const { stdout, stderr } = box.shell(command, payload);
  if (expected === undefined ? stdout !== "" : !stdout.includes(expected))
    throw new Error(`Unexpected reply: ${stdout}${stderr}`);
}

function shellChecks(name: string, hook: string, budget?: number): Subject[] {
  const payload = (command: string): string => box.payload("PreToolUse", "Bash", { command });
  return [
    { name: `${name}: harmless command`, budget, run: () => call(hook, payload(HARMLESS)) },
    { name: `${name}: refused command`, budget, run: () => call(hook, payload("git reset --hard"), '"deny"') },
  ];
}

function editChecks({ language, file, text, edit }: Sample, hook: string): Subject[] {
  const input = { file_path: box.path(file), old_string: edit.from, new_string: edit.to };
  return [
    {
      name: `vibelock: before a ${language} edit`,
      budget: 2,
      prepare: () => box.write(file, text),
      run: () => call(hook, box.payload("PreToolUse", "Edit", input)),
    },
    {
      name: `vibelock: after a ${language} edit`,
      budget: 2,
      prepare: () => box.write(file, text.replace(edit.from, edit.to)),
      run: () => call(hook, box.payload("PostToolUse", "Edit", input, { originalFile: text }), edit.rule),
    },
  ];
}

try {
  box.vibelock(["setup", "--profile", "full", "--agent", "claude-code"]);
  const hook = box.hookCommand();
  const peer = quoteWords([process.execPath, packagePath("node_modules/.bin/cc-safety-net"), "hook", "--coding-cli"]);
  // The baseline alone is started without a shell, so the shells and the launcher count against the hooks.
  const emptyNode = (): void => void spawnSync(process.execPath, [box.path("empty.cjs")], { env: box.env, input: "" });
  compare(
    [
      { name: "Node on an empty file", run: emptyNode },
      ...shellChecks("vibelock", hook, 1.5),
      ...shellChecks("cc-safety-net", peer),
      ...SAMPLES.flatMap((sample) => editChecks(sample, hook)),
    ],
    ROUNDS,
  );
} finally {
  box.remove();
}
