import { namedEvents, type WireFormat } from "./model.ts";

const usage = { input_tokens: 1, output_tokens: 1 };

export const anthropicMessages: WireFormat = {
  path: "/v1/messages",
  conversation: "messages",
  reply(id, call) {
    const message = { id: `msg_${id}`, type: "message", role: "assistant", model: "mock", content: [], usage };
    const block = call ? { type: "tool_use", id, name: call.name, input: {} } : { type: "text", text: "" };
    const delta = call
      ? { type: "input_json_delta", partial_json: JSON.stringify(call.input) }
      : { type: "text_delta", text: "Done." };
    return namedEvents([
      { type: "message_start", message },
      { type: "content_block_start", index: 0, content_block: block },
      { type: "content_block_delta", index: 0, delta },
      { type: "content_block_stop", index: 0 },
      { type: "message_delta", delta: { stop_reason: call ? "tool_use" : "end_turn" }, usage },
      { type: "message_stop" },
    ]);
  },
};
