import type { Objection } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import type { Answer, HookEvent } from "../hosts/protocol.ts";
import type { Verdict } from "./judge.ts";

// Every reply costs the agent's context.
const MOST_OBJECTIONS = 5;
const MOST_CHARACTERS = 2000;
const ROOM_FOR_COUNT = 60;

const GRAVEST_FIRST = ["deny", "ask", "warn"] as const;

// Hosts present a refusal as a "hook error", so the heading says that it is deliberate.
const HEADINGS = {
  deny: "vibelock refused this, and nothing was done. It is the owner's policy, not a tool failure: follow the advice below, and do not work around it.",
  ask: "vibelock: this needs the user's approval.",
  cannotAsk: "vibelock stopped this, and nothing was done: it needs the user's approval. Ask the user to do it.",
  undone: "vibelock undid a change. It is the owner's policy, not a tool failure: do not work around it.",
  warn: "vibelock found something to mend:",
  held: "vibelock: see to this before you end the turn.",
};

/** After the fact, any other refusal means that files were put back. */
const NEVER_UNDONE = ["STOP-01", "BUILD-01", "ACT-01"];

/** Where the host cannot ask the user, `ask` refuses. */
export function answerFor({ objections, faults, notices = [], briefing = [] }: Verdict, event: HookEvent): Answer {
  const forUser = [...faults, ...notices].join(" ");
  const notice = forUser ? oneLine(`vibelock: ${forUser}`, 400) : undefined;
  const ordered = gravestFirst(objections);
  const gravest = ordered[0]?.decision;
  const text = briefing.join("\n");
  if (gravest === undefined) return { decision: text ? "warn" : "pass", text, notice };
  if (isAfterTheFact(event)) {
    const wasUndone = ordered.some(({ rule, decision }) => decision !== "warn" && !NEVER_UNDONE.includes(rule));
    const heading = wasUndone ? "undone" : event.action.kind === "stop" ? "held" : "warn";
    return { decision: gravest === "warn" ? "warn" : "deny", text: compose(HEADINGS[heading], ordered), notice };
  }
  if (gravest === "ask" && !event.canAsk)
    return { decision: "deny", text: compose(HEADINGS.cannotAsk, ordered), notice };
  return { decision: gravest, text: compose(HEADINGS[gravest], ordered), notice };
}

export function gravestFirst(objections: Objection[]): Objection[] {
  return GRAVEST_FIRST.flatMap((level) => objections.filter(({ decision }) => decision === level));
}

export function isAfterTheFact({ action, outcome }: HookEvent): boolean {
  return outcome !== undefined || action.kind === "stop";
}

function compose(heading: string, objections: Objection[]): string {
  const distinct = [...new Map(objections.map((one) => [`${one.rule} ${placeOf(one)} ${one.message}`, one])).values()];
  const fixesGiven = new Set<string>();
  let text = heading;
  let shown = 0;
  for (const objection of distinct.slice(0, MOST_OBJECTIONS)) {
    const fix = fixesGiven.has(objection.fix) ? "" : ` ${oneLine(objection.fix, 600)}`;
    const line = `\n- ${objection.rule}${placeOf(objection)}: ${oneLine(objection.message, 800)}${fix}`;
    if (text.length + line.length > MOST_CHARACTERS - ROOM_FOR_COUNT) break;
    fixesGiven.add(objection.fix);
    text += line;
    shown++;
  }
  return shown < distinct.length ? `${text}\n…and ${distinct.length - shown} more.` : text;
}

function placeOf({ file, line }: Objection): string {
  return file === undefined ? "" : ` ${oneLine(file)}${line === undefined ? "" : `:${line}`}`;
}
