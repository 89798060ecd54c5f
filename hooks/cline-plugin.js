// Lets vibelock refuse one tool call in Cline, where a hook file's refusal would end the whole task.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

// Cline waits 3 s for a plugin, and turns off one that keeps overrunning.
const TIME_LIMIT_MS = 2500;

let cwd = process.cwd();
let root = cwd;
let noticeShown = false;

function askVibelock(payload) {
  const windows = process.platform === "win32";
  const home = process.env.VIBELOCK_HOME || path.join(os.homedir(), ".vibelock");
  const launcher = path.join(home, "bin", windows ? "vibelock-hook.cmd" : "vibelock-hook");
  if (!fs.existsSync(launcher)) throw new Error("it is not installed on this machine; run `vibelock setup`");
  // Only a shell can start a .cmd file.
  const { error, status, signal, stdout } = spawnSync(windows ? `"${launcher}"` : launcher, ["cline-plugin"], {
    shell: windows,
    windowsHide: true,
    cwd,
    input: JSON.stringify(payload),
    encoding: "utf8",
    timeout: TIME_LIMIT_MS,
  });
  if (error || status !== 0) {
    throw new Error(`its hook failed (${error?.code ?? signal ?? `exit ${status}`}); run \`vibelock doctor\``);
  }
  return stdout.trim() ? JSON.parse(stdout) : {};
}

function noticeOnce(problem) {
  if (noticeShown) return undefined;
  noticeShown = true;
  const notice = `vibelock did not check this call: ${problem.split("\n")[0]}`;
  // Cline swallows what a plugin writes to `console`. A closed stderr is no reason to fail the call.
  fs.write(2, `${notice}\n`, () => undefined);
  // In Cline's background hub, stderr is a log file, and only the model can pass the notice on.
  return { appendContext: `Tell the user: ${notice}` };
}

export default {
  name: "vibelock",
  manifest: { capabilities: ["hooks"] },
  setup(_api, context) {
    cwd = context?.cwd ?? cwd;
    root = context?.workspaceInfo?.rootPath ?? cwd;
  },
  hooks: {
    beforeTool({ snapshot, toolCall }) {
      try {
        const reply = askVibelock({
          hookName: "tool_call",
          taskId: snapshot.conversationId,
          workspaceRoots: [root],
          // Hook files run first and may have replaced the input; `toolCall` keeps the model's own.
          tool_call: { id: toolCall.toolCallId, name: toolCall.toolName, input: toolCall.input },
          preToolUse: { toolName: toolCall.toolName, parameters: {} },
        });
        return reply.cancel ? { skip: true, reason: reply.errorMessage } : undefined;
      } catch (error) {
        return noticeOnce(error.message);
      }
    },
  },
};
