import fs from "node:fs";
import path from "node:path";
import { openaiChat } from "../models/openai-chat.ts";
import { type Driver, installed, PLATFORM } from "./driver.ts";

export const cline: Driver = {
  format: openaiChat,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "run_commands", input: { commands: [step.command] } }];
    const change = step.kind === "write" ? { new_text: step.text } : { old_text: step.from, new_text: step.to };
    return [{ name: "editor", input: { path: path.join(root, step.file), ...change } }];
  },
  flags: ["--act", "--auto-approve", "true"],
  launch(modelUrl, home, flags, prompt) {
    // What `cline auth` would write, without the second it takes.
    const provider = "openai-compatible";
    const settings = { provider, apiKey: "dummy", model: "mock", baseUrl: `${modelUrl}/v1` };
    const providers = { [provider]: { settings, updatedAt: new Date(), tokenSource: "manual" } };
    const file = path.join(home, ".cline/data/settings/providers.json");
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify({ version: 1, lastUsedProvider: provider, providers }));
    return {
      command: installed(`@cline/cli-${PLATFORM}/bin/cline`),
      args: [...flags, prompt],
      // Any other backend leaves a daemon running, on a port that every Cline on the machine shares.
      env: { CLINE_SESSION_BACKEND_MODE: "local", CLINE_NO_AUTO_UPDATE: "1", CLINE_TELEMETRY_DISABLED: "1" },
    };
  },
};
