import fs from "node:fs";
import path from "node:path";
import { anthropicMessages } from "../models/anthropic-messages.ts";
import { type Driver, installed, PLATFORM } from "./driver.ts";

export const claudeCode: Driver = {
  format: anthropicMessages,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "Bash", input: { command: step.command } }];
    const file_path = path.join(root, step.file);
    const change =
      step.kind === "write"
        ? { name: "Write", input: { file_path, content: step.text } }
        : { name: "Edit", input: { file_path, old_string: step.from, new_string: step.to } };
    // Claude Code does not change a file that the model has not read.
    return fs.existsSync(file_path) ? [{ name: "Read", input: { file_path } }, change] : [change];
  },
  flags: ["--allowedTools", "Bash,Monitor,Read,Write,Edit"],
  launch: (modelUrl, home, flags, prompt) => ({
    command: installed(`@anthropic-ai/claude-code-${PLATFORM}/claude`),
    args: ["-p", prompt, "--output-format", "stream-json", "--verbose", "--include-hook-events", ...flags],
    env: {
      ANTHROPIC_BASE_URL: modelUrl,
      ANTHROPIC_API_KEY: "dummy",
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
      CLAUDE_CODE_TMPDIR: path.join(home, "tmp"),
      DISABLE_AUTOUPDATER: "1",
    },
  }),
};
