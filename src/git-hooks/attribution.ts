import { oneLine } from "../core/text.ts";

export const ATTRIBUTION_RULE = "GIT-21";

const CREDIT = /^(?:co-?authored|co-developed|assisted|generated|made|signed-off)-(?:by|with):\s*(\S.*)$/i;
const PRODUCT =
  "claude (?:code|opus|sonnet|haiku)|(?:openai )?codex|chatgpt|gpt-\\d|(?:github )?copilot|cursor(?: ?agent)?|windsurf|cline|aider|gemini (?:cli|code assist|\\d)|devin ai|opencode";
/** A product's name, with at most a version or a model after it. */
const AGENT_NAME = new RegExp(`^(?:${PRODUCT})(?:[\\d. -]|pro|flash|cli|codex|mini)*(?:\\(.*\\))?$`, "i");
/** People are called Claude, Devin and Cline, and work at these companies, so only an agent's own address counts. */
const AGENT_ADDRESS =
  /^(?:no-?reply@(?:anthropic\.com|openai\.com|aider\.chat|opencode\.ai|cline\.bot)|codex@openai\.com|cursoragent@cursor\.com|aider@aider\.chat|copilot@github\.com|(?:\d+\+)?(?:copilot|(?:claude|cursor|copilot-swe-agent|devin-ai-integration|gemini-code-assist|chatgpt-codex-connector|google-labs-jules)\[bot\])@users\.noreply\.github\.com)$/i;
const FOOTER = new RegExp(
  `^[^\\w#;>]*(?:generated|made|created) (?:with|by) \\[?(?:claude|${PRODUCT})\\]?(?:\\(\\S+\\))?\\.?$`,
  "i",
);

function creditsAgent(line: string): boolean {
  const credited = CREDIT.exec(line)?.[1];
  if (credited === undefined) return FOOTER.test(line);
  const address = /<([^<>]*)>/.exec(credited)?.[1];
  if (address === undefined) return AGENT_NAME.test(credited) || /^claude:/i.test(credited);
  return (
    AGENT_ADDRESS.test(address) ||
    (/^no-?reply@/i.test(address) && AGENT_NAME.test(credited.replace(/(?<! ) *<.*/, "")))
  );
}

/** The subject is prose, and no trailer. */
export function attributionObjections(message: string): string[] {
  const lines = message.trim().split("\n").slice(1);
  return lines
    .filter((line) => creditsAgent(line.trimEnd()))
    .map((line) => `${ATTRIBUTION_RULE}: This project's commits credit no AI. Take out the line "${oneLine(line)}".`);
}
