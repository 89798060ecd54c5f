import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { COMMANDS, installed, loggedEvents, recorded, runCommand, runHook } from "../support/hooks.ts";

// Each host's installed command, on its own payloads, against the replies that the host understands.

const saying = (text: string) => expect.stringContaining(text);
const claudeDeny = (rule: string) => ({
  status: 0,
  reply: {
    hookSpecificOutput: {
      hookEventName: "PreToolUse",
      permissionDecision: "deny",
      permissionDecisionReason: saying(rule),
    },
  },
});
const cursorDeny = (rule: string) => ({
  status: 0,
  reply: { permission: "deny", user_message: saying(rule), agent_message: saying(rule) },
});
const devinDeny = (rule: string) => ({ status: 0, reply: { decision: "block", reason: saying(rule) } });
const cascadeDeny = (rule: string) => ({ status: 2, reply: undefined, stderr: saying(rule) });
const clineSkip = (rule: string) => ({ status: 0, reply: { overrideInput: {}, contextModification: saying(rule) } });
const clineCancel = (rule: string) => ({ status: 0, reply: { cancel: true, errorMessage: saying(rule) } });
const whole = (expected: object) => ({ stdout: expect.any(String), stderr: "", ...expected });

test.each([
  ["claude-code", "claude-code/PreToolUse-Bash", "echo hello", claudeDeny],
  ["claude-code", "claude-code/PreToolUse-Monitor", "echo tick", claudeDeny],
  ["codex", "codex/PreToolUse-Bash", "echo hello", claudeDeny],
  ["cursor", "cursor/beforeShellExecution-Shell", "touch made", cursorDeny],
  ["claude-code", "cursor/preToolUse-Shell", "touch made", cursorDeny],
  ["devin", "windsurf/PreToolUse-exec", "touch made", devinDeny],
  ["cascade", "windsurf/pre_run_command-shell.cascade", "touch made", cascadeDeny],
  ["cline", "cline/PreToolUse-run_commands", "touch made", clineSkip],
  ["cline", "cline/PreToolUse-run_commands.vscode", "touch made", clineCancel],
  ["cline", "cline/PreToolUse-execute_command.legacy", "touch made", clineCancel],
])("%s refuses a command in %s, and passes in silence", (via, name, command, refusal) => {
  const box = installed();
  expect(runHook(box, via, recorded(box.root, name, { [command]: "git reset --hard" }))).toEqual(
    whole(refusal("GIT-02")),
  );
  const silence = name.startsWith("cursor") ? "{}\n" : "";
  expect(runHook(box, via, recorded(box.root, name))).toMatchObject({ status: 0, stdout: silence, stderr: "" });
  expect(loggedEvents(box).map(({ host, decision }) => `${host} ${decision}`)).toEqual(
    ["deny", "pass"].map((decision) => `${name.split("/")[0]} ${decision}`),
  );
});

test.each([
  ["claude-code", "claude-code/PreToolUse-Edit", claudeDeny],
  ["codex", "codex/PreToolUse-apply_patch", claudeDeny],
  ["devin", "windsurf/PreToolUse-edit", devinDeny],
  ["cascade", "windsurf/pre_write_code-edit.cascade", cascadeDeny],
  ["cline", "cline/PreToolUse-editor-replace", clineSkip],
  ["cline", "cline/PreToolUse-replace_in_file.legacy", clineCancel],
])("%s refuses the edit of a missing file in %s, naming a real one", (via, name, refusal) => {
  const box = installed({ "lib/a.txt": "", "lib/app.js": "" });
  expect(runHook(box, via, recorded(box.root, name))).toEqual(whole(refusal("real paths are: lib/a")));
});

const OLD = "try { old(); } catch {}\n";
const SWALLOWED = "try { run(); } catch (error) {}";
const claudeContext = {
  status: 0,
  reply: { hookSpecificOutput: { hookEventName: "PostToolUse", additionalContext: saying("U-17 app.js:2") } },
};
const clineContext = { status: 0, reply: { cancel: false, contextModification: saying("U-17 app.js:2") } };

test.each([
  [
    "cursor",
    "cursor/preToolUse-Write",
    "cursor/postToolUse-Write",
    { status: 0, reply: { additional_context: saying("U-17 app.js:2") } },
  ],
  ["devin", "windsurf/PreToolUse-edit", "windsurf/PostToolUse-edit", claudeContext],
  [
    "cascade",
    "windsurf/pre_write_code-edit.cascade",
    "windsurf/post_write_code-edit.cascade",
    cascadeDeny("U-17 app.js:2"),
  ],
  ["cline", "cline/PreToolUse-editor.vscode", "cline/PostToolUse-editor.vscode", clineContext],
  ["cline", "cline/PreToolUse-apply_patch", "cline/PostToolUse-apply_patch", clineContext],
  ["cline", undefined, "cline/PostToolUse-editor-replace", clineContext],
])("%s hears of the new finding, not the old: %s, %s", (via, before, after, feedback) => {
  const box = installed();
  // Not committed, so git cannot tell what was there before.
  box.write({ "app.js": `${OLD}const a = 1;\n` });
  const swaps = { "const a = 2;": via === "cursor" ? OLD + SWALLOWED : SWALLOWED };
  if (before) expect(runHook(box, via, recorded(box.root, before, swaps))).toMatchObject({ status: 0, stderr: "" });
  box.write({ "app.js": `${OLD}${SWALLOWED}\n` });
  const run = runHook(box, via, recorded(box.root, after, swaps));
  expect(run).toEqual(whole(feedback));
  expect(run.stdout + run.stderr).not.toContain("app.js:1");
});

test("Cursor's command takes its payload as a here-document, after two byte-order marks", () => {
  const box = installed();
  const payload = JSON.stringify(
    recorded(box.root, "cursor/beforeShellExecution-Shell", { "touch made": "git clean -f" }),
  );
  expect(runCommand(box, `${COMMANDS.cursor(box)} <<'END'\n\uFEFF\uFEFF${payload}\nEND`, "")).toMatchObject(
    cursorDeny("GIT-03"),
  );
  expect(runCommand(box, `${COMMANDS["claude-code"](box)} <<'END'\n${payload}\nEND`, "")).toMatchObject(
    cursorDeny("GIT-03"),
  );
  expect(box.read(".cursor/hooks.json")).not.toMatch(/\/\/|\/\*/);
});

const NOTICE = expect.stringMatching(/^(Tell the user.*: )?vibelock[^\n]+\n?$/);
const NOTICES = {
  "claude-code": { reply: { systemMessage: NOTICE } },
  codex: { reply: { systemMessage: NOTICE } },
  cursor: { reply: { user_message: NOTICE } },
  devin: { reply: undefined, stderr: NOTICE },
  cascade: { reply: undefined, stderr: NOTICE },
  cline: { reply: { cancel: false, contextModification: NOTICE } },
};

describe.each(Object.entries(NOTICES))("%s goes on, with a one-line notice", (via, notice) => {
  const expectNotice = (run) => {
    expect(run).toEqual({
      status: 0,
      stdout: expect.any(String),
      stderr: expect.stringMatching(/^(vibelock.*\n)?$/),
      ...notice,
    });
  };

  test("on an empty, torn or unknown payload", () => {
    const box = installed();
    const torn = JSON.stringify(recorded(box.root, "codex/PreToolUse-Bash")).slice(0, 99);
    const payloads = [
      "",
      torn,
      "null",
      "[]",
      "{}",
      Buffer.from([0, 255, 7]),
      { hook_event_name: "Novel" },
      { hook_event_name: "PreToolUse" },
    ];
    for (const payload of payloads) expectNotice(runHook(box, via, payload));
    expect(loggedEvents(box).map(({ decision }) => decision)).toEqual(payloads.map(() => "error"));
  });

  test("when the runtime is damaged, missing, or was never installed", () => {
    const box = installed();
    const state = `${box.home}/.vibelock`;
    fs.writeFileSync(`${state}/runtime/${fs.readdirSync(`${state}/runtime`)[0]}/dist/hook-main.cjs`, "function (");
    expectNotice(runHook(box, via, "{}"));
    for (const gone of [`${state}/runtime`, state]) {
      fs.rmSync(gone, { recursive: true });
      // Cline's notice goes through the model, so without vibelock it is sent only when a task starts.
      const command = via === "cline" && gone === state ? ".clinerules/hooks/TaskStart" : COMMANDS[via](box);
      expectNotice(runCommand(box, command, "{}"));
    }
  });
});
