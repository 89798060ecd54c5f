import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished } from "vitest";
import { CHECKOUT } from "./cli.ts";
import type { Scratch } from "./scratch.ts";

// Node cannot open a pseudo-terminal. macOS's `script` refuses Node's pipes, and its Python's `pty.spawn` never returns.
const RELAY = `
import json, os, pty, select, sys, termios
argv, env = json.loads(sys.argv[1])
pid, terminal = pty.fork()
if pid == 0:
    if hasattr(termios, "tcsetwinsize"): termios.tcsetwinsize(0, (40, 120))
    os.execve(argv[0], argv, env)
while True:
    source = select.select([terminal, 0], [], [])[0][0]
    try: data = os.read(source, 65536)
    except OSError: break
    if not data: break
    os.write(1 if source == terminal else terminal, data)
if source == 0: os.close(terminal)
status = os.waitpid(pid, 0)[1]
sys.exit(os.WEXITSTATUS(status) if os.WIFEXITED(status) else 128 + os.WTERMSIG(status))
`;

const END_OF_INPUT = "\x04";

/**
 * Runs the built CLI as a person would, in a pseudo-terminal. Each of `keys` is typed as it stands ("y\n") after the
 * next prompt, which ends in "? ", and a prompt past the last gets Ctrl-D. `output` keeps its colours.
 */
export async function atTerminal(box: Scratch, args: string[], { keys = [] }: { keys?: string[] } = {}) {
  const argv = [process.execPath, path.join(CHECKOUT, "dist/cli.cjs"), ...args];
  const relay = spawn("python3", ["-c", RELAY, JSON.stringify([argv, { TERM: "xterm", ...box.env }])], {
    cwd: box.root,
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void relay.kill());

  let output = "";
  let answered = { prompts: 0, upTo: 0 };
  relay.stdout.setEncoding("utf8").on("data", (text: string) => {
    output += text;
    if (!stripVTControlCharacters(output.slice(answered.upTo)).endsWith("? ")) return;
    relay.stdin.write(keys[answered.prompts] ?? END_OF_INPUT);
    answered = { prompts: answered.prompts + 1, upTo: output.length };
  });
  const [status] = (await once(relay, "close")) as [number | null];
  return { status, output: output.replaceAll("\r\n", "\n") };
}
