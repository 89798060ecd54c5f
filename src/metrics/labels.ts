import { shippedRules } from "../rules/catalogue.ts";

const OTHER = "other";
const MCP = "mcp";
const LONGEST = 64;
const MORE_TOOLS = 20;
const MORE_RULES = 50;

// A name may join these lists only in the release that first logs it, or its counts would leave "other".
const HOSTS = ["claude-code", "codex", "cursor", "windsurf", "cline", "gemini", "opencode", "copilot", "unknown"];
const HOOKS = [
  ...["bash", "write", "edit", "read", "tool"].flatMap((kind) => [`pre-${kind}`, `post-${kind}`]),
  ...["prompt", "start", "stop", "settings", "unknown"],
];
const TOOLS = [
  ...["Bash", "Monitor", "PowerShell", "Write", "Edit", "MultiEdit", "NotebookEdit", "Read", "Grep", "apply_patch"],
  ...["Shell", "StrReplace", "Delete", "exec", "write", "edit", "read", "run_command", "write_code", "read_code"],
  ...["execute_command", "read_file", "write_to_file", "replace_in_file", "run_commands", "read_files", "editor"],
  MCP,
];
/** Hosts spell them `mcp__server__tool`, `MCP:tool`, `mcp_tool_use`, `use_mcp_tool` and `server__tool`. */
const MCP_TOOL = /(?:^|_)mcp[_:]|__/i;
/** Control characters, and halves of a pair, which are not UTF-8. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cf}]/u;

type Labeller = (value: unknown) => string;

/**
 * Names the known values and the first `room` others. Events are counted in the order of the log, so a value that has
 * a name keeps it, and one that has none never gets one.
 */
function bounded(known: string[], room = 0, earlier: string[] = []): Labeller {
  const named = new Set([OTHER, ...known]);
  const most = named.size + room;
  for (const value of earlier) named.add(value);
  return (value) => {
    if (typeof value !== "string") return OTHER;
    if (named.has(value)) return value;
    if (named.size >= most || value === "" || value.length > LONGEST || UNPRINTABLE.test(value)) return OTHER;
    named.add(value);
    return value;
  };
}

let ruleIds: string[] | undefined;

/** `tools` and `rules` are the values that the totals so far have named. */
export function labellers(tools: string[], rules: string[]): Record<"hook" | "host" | "tool" | "rule", Labeller> {
  ruleIds ??= shippedRules().map(({ id }) => id);
  const tool = bounded(TOOLS, MORE_TOOLS, tools);
  return {
    hook: bounded(HOOKS),
    host: bounded(HOSTS),
    tool: (name) => tool(typeof name === "string" && MCP_TOOL.test(name) ? MCP : name),
    rule: bounded(ruleIds, MORE_RULES, rules),
  };
}
