import type { WireFormat } from "./model.ts";

export const openaiChat: WireFormat = {
  path: "/v1/chat/completions",
  conversation: "messages",
  reply(id, call) {
    const called = call && { name: call.name, arguments: JSON.stringify(call.input) };
    const said = called ? { tool_calls: [{ index: 0, id, type: "function", function: called }] } : { content: "Done." };
    const chunks = [
      { delta: { role: "assistant", ...said }, finish_reason: null },
      { delta: {}, finish_reason: call ? "tool_calls" : "stop" },
    ].map((choice) => JSON.stringify({ id: `chat_${id}`, model: "mock", choices: [{ index: 0, ...choice }] }));
    return [...chunks, "[DONE]"].map((data) => `data: ${data}\n\n`).join("");
  },
};
