import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hookNameOf } from "../../src/hooks/context.ts";
import { PayloadError } from "../../src/hosts/protocol.ts";
import { protocolFor } from "../../src/hosts/protocols.ts";
import { PAYLOADS, recorded } from "../support/hooks.ts";

const NAMES = fs
  .readdirSync(PAYLOADS)
  .flatMap((host) => fs.readdirSync(path.join(PAYLOADS, host)).map((file) => `${host}/${file.slice(0, -5)}`));
const hostOf = (name: string) => name.split("/")[0];
const payloadOf = (name: string) => recorded("/project", name);
const decode = (name: string, payload = payloadOf(name)) => protocolFor(hostOf(name), payload).decode(payload);

/** What a payload is, told from its file's name alone. */
function expectedHook(name: string) {
  const [event, tool = ""] = name.split("/")[1].replace("tool.execute.", "").split(".")[0].split("-");
  if (event === "chat") return "prompt";
  if (event === "session") return "stop";
  if (/^(UserPromptSubmit|userPromptSubmitted|BeforeAgent|beforeSubmitPrompt|pre_user_prompt)$/.test(event))
    return "prompt";
  if (event === "ConfigChange") return "settings";
  if (/^(SessionStart|sessionStart|TaskStart)$/.test(event)) return "start";
  if (/^(Stop|agentStop|AfterAgent|TaskComplete)$/i.test(event)) return "stop";
  if (!/^((pre|post)ToolUse|pre_|post_|before|after)/i.test(event)) return "other";
  const phase = /^(pre|before)/i.test(event) ? "pre" : "post";
  if (/^(Bash|Monitor|Shell|exec|run_commands|run_shell_command|execute_command)$/i.test(tool)) return `${phase}-bash`;
  if (/^(read|view)/i.test(tool)) return `${phase}-read`;
  if (
    /-Write(?<!afterFileEdit-Write)|-write|-create|Edit-patch|(copilot|opencode).*apply_patch|patch-via-shell/.test(
      name,
    )
  )
    return `${phase}-write`;
  return /edit|patch|replace|Delete|Write/i.test(tool) ? `${phase}-edit` : `${phase}-tool`;
}

test.each(NAMES)("%s", (name) => {
  const event = decode(name);
  expect(hookNameOf(event)).toBe(expectedHook(name));
  expect(event.conversation).toBeTruthy();
  expect(protocolFor(hostOf(name), payloadOf(name)).host).toBe(hostOf(name));
});

test.each(NAMES.filter((name) => /^(cursor|copilot|windsurf)/.test(name)))(
  "%s is recognised in Claude Code's hook",
  (name) => {
    expect(protocolFor("claude-code", payloadOf(name)).host).toBe(hostOf(name));
  },
);

const A_TO_2 = { from: "const a = 1;", to: "const a = 2;", all: false };
const stringEdit = { kind: "change", edits: [{ format: "replace", path: "/project/app.js", replacements: [A_TO_2] }] };
const shell = (command: string) => ({ kind: "shell", commands: [command] });

test.each([
  ["claude-code/PreToolUse-Monitor", { ...shell("echo tick"), background: true }],
  ["cline/PreToolUse-run_commands-loose-argv", shell("touch four")],
  ["cline/PreToolUse-run_commands-loose-array", shell("touch five")],
  ["cline/PreToolUse-run_commands-loose-cmd", shell("touch two")],
  ["cline/PreToolUse-run_commands-loose-command", shell("touch one")],
  ["cline/PreToolUse-run_commands-loose-string", shell("touch three")],
  ["cline/PreToolUse-run_commands.vscode", shell("touch made")],
  ["cline/PreToolUse-execute_command.legacy", shell("touch made")],
  ["cursor/beforeShellExecution-Shell", shell("touch made")],
  ["windsurf/pre_run_command-shell.cascade", shell("touch made")],
  ["cline/PreToolUse-editor-replace", stringEdit],
  ["cursor/afterFileEdit-Write", stringEdit],
  ["windsurf/PreToolUse-edit", stringEdit],
  ["windsurf/pre_write_code-edit.cascade", stringEdit],
  ["cline/PreToolUse-read_files.vscode", { kind: "read", paths: ["/project/app.js"] }],
  [
    "cline/PreToolUse-replace_in_file.legacy",
    { edits: [{ path: "app.js", blocks: [{ from: "const a = 1;\n", to: "const a = 2;\n" }] }] },
  ],
  [
    "claude-code/PreToolUse-NotebookEdit",
    { edits: [{ path: "/project/nb.ipynb", cell: { cellId: "c1", source: "print(2)" } }] },
  ],
  [
    "codex/PreToolUse-apply_patch",
    { edits: [{ content: "alpha\n" }, { moveTo: "src/b.txt" }, { format: "delete", path: "old.txt" }] },
  ],
  ["claude-code/PostToolUse-Write-overwrite", { original: "alpha\n" }],
])("%s carries its details", (name, action) => {
  expect(decode(name).action).toMatchObject(action);
});

test.each(NAMES.filter((name) => name.includes("-loose-")))(
  "%s reads the same from the extension's strings",
  (name) => {
    const { tool_call, ...stringsOnly } = payloadOf(name);
    expect(decode(name, stringsOnly).action).toEqual(decode(name).action);
  },
);

test("a payload with any one field damaged is read, or rejected with a reason", () => {
  const placesIn = (value: unknown): [object, string][] =>
    value && typeof value === "object"
      ? Object.entries(value).flatMap(([key, inner]) => [[value, key], ...placesIn(inner)])
      : [];
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), fc.nat(), fc.jsonValue({ maxDepth: 2 }), (name, pick, junk) => {
      const payload = payloadOf(name);
      const places = placesIn(payload);
      const [holder, key] = places[pick % places.length];
      holder[key] = junk;
      try {
        decode(name, payload);
      } catch (error) {
        expect(error).toBeInstanceOf(PayloadError);
      }
    }),
    { seed: 4, numRuns: 3000 },
  );
});
