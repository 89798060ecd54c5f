import type { WireFormat } from "./model.ts";

export const GEMINI_MODEL = "gemini-2.5-flash";

export const geminiContent: WireFormat = {
  path: `/v1beta/models/${GEMINI_MODEL}:streamGenerateContent`,
  conversation: "contents",
  reply(id, call) {
    const part = call ? { functionCall: { id, name: call.name, args: call.input } } : { text: "Done." };
    const candidate = { content: { role: "model", parts: [part] }, finishReason: "STOP" };
    return `data: ${JSON.stringify({ candidates: [candidate] })}\n\n`;
  },
};
