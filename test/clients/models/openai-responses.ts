import { namedEvents, type ToolCall, type WireFormat } from "./model.ts";

const usage = { input_tokens: 1, output_tokens: 1, total_tokens: 2 };

function outputItem(id: string, call: ToolCall | undefined) {
  if (!call) return { type: "message", role: "assistant", content: [{ type: "output_text", text: "Done." }] };
  // Tools that take free text, such as a patch, are "custom" ones.
  if (typeof call.input === "string") return { type: "custom_tool_call", call_id: id, ...call };
  return {
    type: "function_call",
    call_id: id,
    namespace: call.namespace,
    name: call.name,
    arguments: JSON.stringify(call.input),
  };
}

export const openaiResponses: WireFormat = {
  path: "/v1/responses",
  conversation: "input",
  reply: (id, call) =>
    namedEvents([
      { type: "response.created", response: { id: `resp_${id}` } },
      { type: "response.output_item.done", item: outputItem(id, call) },
      { type: "response.completed", response: { id: `resp_${id}`, usage } },
    ]),
};
