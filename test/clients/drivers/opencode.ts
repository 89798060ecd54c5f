import path from "node:path";
import { openaiChat } from "../models/openai-chat.ts";
import { type Driver, installed, PLATFORM } from "./driver.ts";

const NEEDS_NETWORK = ["MODELS_FETCH", "AUTOUPDATE", "DEFAULT_PLUGINS", "LSP_DOWNLOAD"];

export const opencode: Driver = {
  format: openaiChat,
  calls(step, root) {
    if (step.kind === "shell") return [{ name: "bash", input: { command: step.command } }];
    const filePath = path.join(root, step.file);
    if (step.kind === "write") return [{ name: "write", input: { filePath, content: step.text } }];
    return [{ name: "edit", input: { filePath, oldString: step.from, newString: step.to } }];
  },
  flags: [],
  launch(modelUrl, _home, flags, prompt) {
    const options = { baseURL: `${modelUrl}/v1`, apiKey: "dummy" };
    // A model with a name like the second gets `apply_patch` in place of `write` and `edit`.
    const mock = { npm: "@ai-sdk/openai-compatible", options, models: { mock: {}, "gpt-5-codex": {} } };
    return {
      command: installed(`opencode-${PLATFORM}/bin/opencode`),
      // Without a title, it would ask the model for one.
      args: ["run", "--title", "test", ...flags, prompt],
      env: {
        OPENCODE_CONFIG_CONTENT: JSON.stringify({ model: "mock/mock", provider: { mock }, snapshot: false }),
        ...Object.fromEntries(NEEDS_NETWORK.map((name) => [`OPENCODE_DISABLE_${name}`, "1"])),
        npm_config_offline: "true",
      },
    };
  },
};
