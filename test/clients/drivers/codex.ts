import fs from "node:fs";
import path from "node:path";
import { openaiResponses } from "../models/openai-responses.ts";
import { type Driver, installed } from "./driver.ts";

export const CODEX = installed("@openai/codex/bin/codex.js");

const marked = (mark: string, text: string) => text.replace(/\n$/, "").replace(/^/gm, mark);

export const codex: Driver = {
  format: openaiResponses,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "exec_command", input: { cmd: step.command, login: false } }];
    const file = path.join(root, step.file);
    const change =
      step.kind === "write"
        ? [`*** Add File: ${file}`, marked("+", step.text)]
        : [`*** Update File: ${file}`, "@@", marked("-", step.from), marked("+", step.to)];
    return [{ name: "apply_patch", input: ["*** Begin Patch", ...change, "*** End Patch"].join("\n") }];
  },
  // Codex's sandbox would itself stop `git reset`, and hide a guard that failed to.
  flags: ["--sandbox", "danger-full-access", "--trust", "--dangerously-bypass-hook-trust"],
  launch(modelUrl, home, flags, prompt) {
    fs.mkdirSync(path.join(home, ".codex"), { recursive: true });
    const provider = `name="mock", base_url="${modelUrl}/v1", wire_api="responses", env_key="MOCK_API_KEY"`;
    // Given as flags, which leaves config.toml to the test.
    const settings = [
      'model_provider="mock"',
      `model_providers.mock={${provider}, request_max_retries=0, stream_max_retries=0}`,
      "check_for_update_on_startup=false",
      "analytics.enabled=false",
    ].flatMap((setting) => ["-c", setting]);
    return {
      command: process.execPath,
      args: [CODEX, "exec", "--skip-git-repo-check", ...settings, ...flags, prompt],
      env: { MOCK_API_KEY: "dummy", SHELL: "/bin/bash" },
    };
  },
};
