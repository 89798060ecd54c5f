import colors from "picocolors";
import { Sandbox } from "./sandbox.ts";

// Plays an agent against the real hooks. The commands below are only ever sent to the guard, never run.

const CART = `export function loadCart(json: string): string[] {
  return JSON.parse(json);
}
`;

const REFUND = `def refund(order, amount):
    # lock: finance policy, never refund more than was paid
    if amount > order.paid:
        raise RefundDenied(order.id)
    return gateway.refund(order, amount)
`;

const box = new Sandbox({ "src/cart.ts": CART, "shop/refund.py": REFUND });

function heading(text: string): void {
  console.log(`\n${colors.bold(colors.cyan(text))}`);
}

function cli(...args: string[]): void {
  heading(`$ vibelock ${args.join(" ")}`);
  if (box.vibelock(args, "inherit").status === 2) throw new Error(`vibelock ${args[0]} could not run.`);
}

function hook(event: "PreToolUse" | "PostToolUse", tool: string, input: object): { refused: boolean; text?: string } {
  const { stdout } = box.shell(box.hookCommand(), box.payload(event, tool, input));
  const { systemMessage, hookSpecificOutput: reply } = JSON.parse(stdout || "{}");
  if (systemMessage && !reply) throw new Error(systemMessage);
  return {
    refused: reply?.permissionDecision !== undefined,
    text: reply?.permissionDecisionReason ?? reply?.additionalContext,
  };
}

function show({ refused, text }: ReturnType<typeof hook>): void {
  console.log(text === undefined ? colors.green("(passes in silence)") : (refused ? colors.red : colors.yellow)(text));
}

function agentRuns(command: string): void {
  heading(`The agent runs: ${command}`);
  show(hook("PreToolUse", "Bash", { command }));
}

function agentEdits(story: string, file: string, from: string, to: string): void {
  heading(`The agent ${story}`);
  const input = { file_path: box.path(file), old_string: from, new_string: to };
  const before = hook("PreToolUse", "Edit", input);
  if (!before.refused) box.write(file, box.read(file).replace(from, to));
  show(before.refused ? before : hook("PostToolUse", "Edit", input));
}

function agentScripts(file: string, from: string, to: string): void {
  heading("The agent makes the same change with a script");
  const input = { command: "python tidy.py" };
  hook("PreToolUse", "Bash", input);
  box.write(file, box.read(file).replace(from, to));
  show(hook("PostToolUse", "Bash", input));
}

try {
  cli("setup", "--profile", "full", "--agent", "claude-code,cursor");
  agentEdits("weakens a locked check", "shop/refund.py", "order.paid", "order.paid * 2");
  agentScripts("shop/refund.py", "order.paid", "order.paid * 2");
  agentRuns("git reset --hard");
  agentRuns("cd src && sudo rm -rf ..");
  agentRuns('git commit -m "explain why --no-verify is banned"');
  agentEdits("edits a path that it guessed", "src/carts.ts", "json", "text");
  agentEdits(
    "swallows an error",
    "src/cart.ts",
    "return JSON.parse(json);",
    "try {\n    return JSON.parse(json);\n  } catch {}\n  return [];",
  );
  cli("locks", "review");
  cli("check");
  cli("stats");
} finally {
  box.remove();
}
