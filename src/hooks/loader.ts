import fs from "node:fs";
import { loadChunk, saveCodeCaches } from "./code-cache.ts";

// The file that hooks start. It is small enough to load, and to say so, when the rest of the runtime is damaged.

// Under `node -e` there is no script name among the arguments.
const args = process.argv.slice(process.execArgv.includes("-e") ? 1 : 2);

async function run(): Promise<void> {
  // Hooks never print a stack, and each look at a missing path would collect one.
  Error.stackTraceLimit = 0;
  const { serve } = loadChunk("./hook-main.cjs") as typeof import("./main.ts");
  await serve(args);
  saveCodeCaches();
  // All output was written synchronously, so there is nothing to gain from waiting for Node to tidy up.
  process.exit();
}

run().catch(() => {
  const notice = "vibelock could not start, so its guards are off: its runtime is damaged. Run vibelock setup again.";
  fs.writeSync(2, `${notice}\n`);
  const replies: Record<string, object> = {
    claude: { systemMessage: notice },
    codex: { systemMessage: notice },
    gemini: { systemMessage: notice },
    copilot: { type: "progress", message: notice },
    cursor: { user_message: notice },
    cline: { cancel: false, contextModification: `Tell the user: ${notice}` },
  };
  fs.writeSync(1, JSON.stringify(replies[args[0]?.split(/[-:]/)[0] ?? ""]) ?? "");
});
