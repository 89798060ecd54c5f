import { expect, test } from "vitest";
import { TOKEN } from "../support/mcp.ts";
import { scratch } from "../support/scratch.ts";
import type { Host } from "./drivers/index.ts";
import { client } from "./harness/client.ts";
import { setUp } from "./harness/project.ts";
import type { Step } from "./harness/steps.ts";

type Case = { host: Host; prefix: string; namespace?: string; flags?: string[]; global?: boolean };

const CASES: Case[] = [
  { host: "claude-code", prefix: "mcp__vibelock__", flags: ["--allowedTools", "mcp__vibelock"] },
  { host: "codex", prefix: "", namespace: "mcp__vibelock" },
  { host: "cline", prefix: "vibelock__", global: true },
  { host: "gemini", prefix: "mcp_vibelock_" },
  { host: "opencode", prefix: "vibelock_" },
  { host: "copilot", prefix: "vibelock-" },
];

test.each(CASES)("$host calls the tools that setup --mcp registered", async (one) => {
  const { host, prefix, namespace, flags, global } = one;
  const box = setUp(scratch({ "a.py": "x = 1\n" }), host, "--mcp", ...(global ? ["--global"] : []));
  // Codex otherwise asks the model at once, and adds the tools when the server is up.
  if (host === "codex") box.write({ ".codex/config.toml": `${box.read(".codex/config.toml")}required = true\n` });
  const use = (name: string, input: object): Step => ({
    kind: "tool",
    call: { name: `${prefix}vibelock_${name}`, namespace, input },
  });
  const steps = [
    use("check_text", { text: `token ${TOKEN}` }),
    use("open_contract", { task: "Fix a", allow: ["a.py"] }),
    use("remember", { fact: "Amounts are in cents." }),
  ];
  const { told } = await client(host).run(box, steps, { flags });

  // A hook's refusal would also name the rule, but not in the tool's JSON.
  expect(told[0]).toMatch(/"findings\\?":.*SEC-02/s);
  expect(told.join("\n")).not.toContain(TOKEN);
  expect(box.read(".vibelock/contract.json")).toContain("Fix a");
  expect(box.read(".vibelock/memory.md")).toContain("Amounts are in cents.");
});
