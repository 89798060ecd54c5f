import path from "node:path";
import { asArray, asObject, asString, type JsonObject } from "../../core/json.ts";
import { type HookEvent, jsonReply, PayloadError, type Protocol } from "../protocol.ts";
import { patch, read, readTool, replace, shell, type ToolReader, write } from "../tools.ts";

const edit: ToolReader = (input) => {
  const { oldString, newString, replaceAll, ...file } = asObject(input);
  if (oldString === "") return write({ ...file, content: newString });
  return replace({ ...file, old_string: oldString, new_string: newString, replace_all: replaceAll });
};

const TOOLS: Record<string, ToolReader> = { bash: shell, write, edit, apply_patch: patch, read };

/** Any other tool is an MCP server's or the user's own, and no prefix marks those. A subagent's calls come one by one. */
const BUILT_IN = [
  ...Object.keys(TOOLS),
  ..."grep glob list lsp webfetch websearch codesearch todoread todowrite question skill task batch invalid".split(" "),
  ...["plan_enter", "plan_exit"],
];

/** What hooks/opencode-plugin.js sends: a handler's name and arguments. `opencode` is the version of that format. */
export const opencode: Protocol = {
  host: "opencode",
  decode(payload) {
    const workspace = asString(payload.directory);
    return { cwd: workspace, ...occasionOf(payload), conversation: asString(payload.conversation), workspace };
  },
  encode({ decision, text, notice }) {
    const key = decision === "warn" ? "context" : "refusal";
    return { stdout: jsonReply({ [key]: decision === "pass" ? undefined : text, notice }) };
  },
};

function occasionOf(payload: JsonObject): HookEvent {
  const [input, output] = [asObject(payload.input), asObject(payload.output)];
  switch (payload.hook) {
    case "tool.execute.before":
      return toolUse(payload, output.args);
    case "tool.execute.after": {
      // A command that timed out or was interrupted has the exit code `null`.
      const { exit } = asObject(output.metadata);
      return { ...toolUse(payload, input.args), outcome: "done", succeeded: exit === undefined ? exit : exit === 0 };
    }
    case "chat.message": {
      // Synthetic parts are OpenCode's own additions.
      const typed = asArray(output.parts)
        .map(asObject)
        .filter((part) => !part.synthetic);
      return { action: { kind: "prompt", text: typed.flatMap((part) => asString(part.text) ?? []).join("\n") } };
    }
    case "session.start":
      return { action: { kind: "start" } };
    case "session.idle":
      return { action: { kind: "stop", repeated: payload.repeated === true, isFinal: payload.isFinal === true } };
    default:
      throw new PayloadError("its event is unknown");
  }
}

function toolUse({ input, directory }: JsonObject, args: unknown): HookEvent {
  const tool = asString(asObject(input).tool);
  const workdir = tool === "bash" ? asString(asObject(args).workdir) : undefined;
  return {
    action: readTool(TOOLS, tool, args),
    tool,
    ...(!BUILT_IN.includes(tool ?? "") && { mayWrite: true }),
    callId: asString(asObject(input).callID),
    ...(workdir && { cwd: path.resolve(asString(directory) ?? ".", workdir) }),
  };
}
