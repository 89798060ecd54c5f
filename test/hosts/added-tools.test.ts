import { expect, test } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { setUpIn } from "../setup/in-process.ts";
import { recorded } from "../support/hooks.ts";
import { scratch } from "../support/scratch.ts";

const LOCKED = "# lock: why\nx = 1\n";

const CALLS = {
  copilot: [["preToolUse-bash", "postToolUse-bash"], (toolName: string) => ({ toolName })],
  gemini: [["BeforeTool-run_shell_command", "AfterTool-run_shell_command"], (tool_name: string) => ({ tool_name })],
  opencode: [
    ["tool.execute.before-bash", "tool.execute.after-bash"],
    (tool: string) => ({ input: { tool, sessionID: "one", callID: "1" } }),
  ],
};

test.for([
  ["copilot", "files-write_file"],
  ["copilot", "write_bash"],
  ["gemini", "discovered_tool_format"],
  ["opencode", "files_write_file"],
  ["opencode", "format"],
])("on %s, a lock that %s breaks is put back", async ([host, tool]) => {
  const box = scratch({ "a.py": LOCKED }).enter();
  setUpIn(box.root, { agents: [host] });
  const [[before, after], naming] = CALLS[host];
  const send = (name: string) =>
    dispatch(host, () => JSON.stringify({ ...recorded(box.root, `${host}/${name}`), ...naming(tool) }));
  await send(before);
  box.write({ "a.py": LOCKED.replace("1", "2") });
  expect((await send(after)).stdout).toContain("vibelock undid");
  expect(box.read("a.py")).toBe(LOCKED);
});
