import fs from "node:fs";
import path from "node:path";
import { openaiChat } from "../models/openai-chat.ts";
import { type Driver, installed, PLATFORM } from "./driver.ts";

export const copilot: Driver = {
  format: openaiChat,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "bash", input: { command: step.command, description: "A step" } }];
    const file = path.join(root, step.file);
    return step.kind === "write"
      ? [{ name: "create", input: { path: file, file_text: step.text } }]
      : [{ name: "edit", input: { path: file, old_str: step.from, new_str: step.to } }];
  },
  flags: ["--allow-all-tools"],
  launch(modelUrl, home, flags, prompt) {
    // Trusts the scratch folder that holds both the home and the project, unless the test has chosen.
    const config = path.join(home, ".copilot/config.json");
    fs.mkdirSync(path.dirname(config), { recursive: true });
    if (!fs.existsSync(config)) fs.writeFileSync(config, JSON.stringify({ trustedFolders: [path.dirname(home)] }));
    return {
      command: installed(`@github/copilot-${PLATFORM}/copilot`),
      args: [...flags, "-p", prompt],
      env: {
        // It unpacks 235 MB, which is worth doing once.
        XDG_CACHE_HOME: installed(".cache"),
        COPILOT_OFFLINE: "true",
        COPILOT_AUTO_UPDATE: "false",
        COPILOT_PROVIDER_BASE_URL: `${modelUrl}/v1`,
        COPILOT_PROVIDER_API_KEY: "dummy",
        COPILOT_MODEL: "mock",
      },
    };
  },
};
