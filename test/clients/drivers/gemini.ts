import fs from "node:fs";
import path from "node:path";
import { GEMINI_MODEL, geminiContent } from "../models/gemini-content.ts";
import { type Driver, installed } from "./driver.ts";

const SETTINGS = {
  security: { auth: { selectedType: "gemini-api-key" } },
  privacy: { usageStatisticsEnabled: false },
  general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
};

export const gemini: Driver = {
  format: geminiContent,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "run_shell_command", input: { command: step.command } }];
    const file_path = path.join(root, step.file);
    if (step.kind === "write") return [{ name: "write_file", input: { file_path, content: step.text } }];
    const input = { file_path, instruction: "Change it.", old_string: step.from, new_string: step.to };
    return [{ name: "replace", input }];
  },
  flags: ["--yolo"],
  launch(modelUrl, home, flags, prompt) {
    const settings = path.join(home, ".gemini/settings.json");
    fs.mkdirSync(path.dirname(settings), { recursive: true });
    const present = fs.existsSync(settings) ? JSON.parse(fs.readFileSync(settings, "utf8")) : {};
    fs.writeFileSync(settings, JSON.stringify({ ...SETTINGS, ...present }));
    return {
      command: process.execPath,
      args: [installed("@google/gemini-cli/bundle/gemini.js"), "-m", GEMINI_MODEL, ...flags, "-p", prompt],
      env: {
        GEMINI_API_KEY: "dummy",
        GOOGLE_GEMINI_BASE_URL: modelUrl,
        GEMINI_CLI_TRUST_WORKSPACE: "true",
        GEMINI_CLI_NO_RELAUNCH: "true",
      },
    };
  },
};
