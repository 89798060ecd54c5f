import fs from "node:fs";
import path from "node:path";
import { listFolder } from "../../src/core/files.ts";
import { isObject, tryParseJson } from "../../src/core/json.ts";
import { packagePath } from "../../src/core/paths.ts";
import type { Sandbox } from "../sandbox.ts";
import { shapeLines } from "./shapes.ts";

const LAUNCHER = /bin\/vibelock/;
/** These name the launcher in prose, or are copies. */
const NOT_HOOKS =
  /^(?:\.vibelock|shop-runner|Library|\.git(?!\/hooks))\/|^crontab|\/(?:agents|commands|worktrees)\/|\.mdc?$/;

/** A recorded shell call for each name that an installed hook passes to the launcher. */
const CALLS = {
  "claude-code": "claude-code/PreToolUse-Bash",
  codex: "codex/PreToolUse-Bash",
  cursor: "cursor/preToolUse-Shell",
  windsurf: "windsurf/PreToolUse-exec",
  "windsurf-cascade": "windsurf/pre_run_command-shell.cascade",
  cline: "cline/PreToolUse-run_commands",
  gemini: "gemini/BeforeTool-run_shell_command",
  opencode: "opencode/tool.execute.before-bash",
  copilot: "copilot/preToolUse-bash",
};

/** That call, with a command that the guard refuses. Nothing runs it. */
function refusedCall(root: string, source: keyof typeof CALLS): string {
  const recorded = fs.readFileSync(packagePath("test/fixtures/payloads", `${CALLS[source]}.json`), "utf8");
  const command = "rm -rf .git";
  return JSON.stringify(JSON.parse(recorded), (key, value) => {
    if (key === "commands") return Array.isArray(value) ? [command] : JSON.stringify([command]);
    if (key === "command" || key === "command_line") return command;
    return typeof value === "string" ? value.replaceAll("/project", () => root) : value;
  });
}

/** The commands that setup wrote below `folder`, and the events that run them. Scripts are pinned by their place. */
export function installedLines(folder: string, label: string): string[] {
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return files.flatMap((file) => {
    const full = path.join(folder, file);
    if (NOT_HOOKS.test(file) || !fs.statSync(full).isFile()) return [];
    const text = fs.readFileSync(full, "utf8");
    if (!LAUNCHER.test(text) && !text.includes('"vibelock-hook"')) return [];
    const settings = tryParseJson(text);
    if (text.startsWith("#!") || /\.(?:js|ps1)$/.test(file)) return [`${label} ${file}`];
    const lines = settings ? commandsIn(settings, []) : text.split("\n").filter((line) => LAUNCHER.test(line));
    return lines.map((line) => `${label} ${file}: ${line.trim()}`);
  });
}

function commandsIn(value: unknown, keys: string[]): string[] {
  if (typeof value === "string") return LAUNCHER.test(value) ? [`at ${keys.join(".")}`, `runs ${value}`] : [];
  if (Array.isArray(value)) return value.flatMap((one) => commandsIn(one, keys));
  return isObject(value) ? Object.entries(value).flatMap(([key, one]) => commandsIn(one, [...keys, key])) : [];
}

/** How the launchers answer what installed hooks ask of them. */
export function launcherLines(shop: Sandbox): string[] {
  const bin = '"$HOME/.vibelock/bin';
  const call = refusedCall(shop.root, "claude-code");
  const answer = (when: string, command: string, input: string): string[] => {
    const { status, stdout } = shop.shell(command, input);
    const shape = stdout === "" ? ["prints nothing"] : shapeLines([tryParseJson(stdout) ?? stdout]);
    const verdict = /"(?:permissionDecision|permission|decision|cancel)":("\w+"|true)/.exec(stdout)?.[1];
    const lines = [`exits with ${status}`, ...shape, ...(verdict ? [`says ${verdict}`] : [])];
    return lines.map((line) => `launcher, ${when}: ${line}`);
  };
  const elsewhere = 'VIBELOCK_HOME="$HOME/none"; export VIBELOCK_HOME;';
  const sources = Object.keys(CALLS) as (keyof typeof CALLS)[];
  return [
    ...listFolder(path.join(shop.env.HOME, ".vibelock/bin")).map((name) => `launcher bin/${name}`),
    ...sources.flatMap((one) => answer(`${one} refused`, `${bin}/vibelock-hook" ${one}`, refusedCall(shop.root, one))),
    ...answer("a pass", shop.hookCommand(), shop.payload("PreToolUse", "Bash", { command: "ls" })),
    ...answer(
      "through Node",
      `node -e 'require(process.env.HOME+"/.vibelock/bin/vibelock-hook.cjs")' codex:user`,
      call,
    ),
    ...answer("not installed", `${elsewhere} ${shop.hookCommand()}`, call),
    ...answer("a hook with no runtime", `${elsewhere} ${bin}/vibelock-hook" claude-code`, call),
    ...answer("the CLI with no runtime", `${elsewhere} ${bin}/vibelock" check`, ""),
    ...answer("git's pre-commit with nothing staged", ".git/hooks/pre-commit", ""),
  ];
}
