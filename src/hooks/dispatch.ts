import { projectFor } from "../config/project.ts";
import { hasRoom } from "../config/spare.ts";
import { sweepTransientFiles } from "../config/transient.ts";
import { attempt, messageOf } from "../core/errors.ts";
import { isObject, type JsonObject, tryParseJson } from "../core/json.ts";
import { oneLine } from "../core/text.ts";
import { appendEvent } from "../events/log.ts";
import { isProbe } from "../hosts/probe.ts";
import { type Answer, type HookEvent, PayloadError, type Protocol, type Reply } from "../hosts/protocol.ts";
import { protocolFor } from "../hosts/protocols.ts";
import { answerFor, isAfterTheFact } from "./answer.ts";
import { judge, projectOf } from "./judge.ts";
import { type Judged, judgeOnce } from "./once.ts";
import { record } from "./record.ts";

const SWEEP_ONE_RUN_IN = 50;

/** Answers one hook call. It never throws: what it cannot judge goes on, with a notice. */
export async function dispatch(source: string, readInput: () => string): Promise<Reply> {
  let payload: JsonObject = {};
  try {
    payload = parsePayload(readInput());
    const protocol = protocolFor(source, payload);
    return protocol.encode(await answer(protocol, source, await localized(protocol.decode(payload))), payload);
  } catch (error) {
    const protocol = protocolFor(source, payload);
    const cause = error instanceof PayloadError ? "its payload could not be read" : "of an internal error";
    const notice = `vibelock: this call was not checked, because ${cause}: ${oneLine(messageOf(error))}.`;
    attempt(() => logFailure(protocol.host));
    return protocol.encode({ decision: "pass", text: "", notice }, payload);
  }
}

function parsePayload(input: string): JsonObject {
  // Trimming also removes the byte-order marks that Windows hosts put in front.
  const text = input.trim();
  const payload = tryParseJson(text);
  if (isObject(payload)) return payload;
  throw new PayloadError(text === "" ? "it is empty" : "it is not a whole JSON object");
}

/** On Windows, the usual `C:\work` needs no translation. */
const FOREIGN_PATH = process.platform === "win32" ? /^(?:\/|\\\\\?\\)[a-z][:/]/i : /^(?:\/?[a-z]:[\\/]|\\\\)/i;

async function localized(event: HookEvent): Promise<HookEvent> {
  const { action, cwd = "", workspace = "" } = event;
  const edited = action.kind === "change" ? action.edits.map(({ path }) => path) : [];
  const paths = [cwd, workspace, ...edited, ...(action.kind === "read" ? action.paths : [])];
  if (!paths.some((path) => FOREIGN_PATH.test(path))) return event;
  return (await import("./windows-paths.ts")).withLocalPaths(event);
}

async function answer(protocol: Protocol, source: string, event: HookEvent): Promise<Answer> {
  const found = projectOf(event);
  if (isProbe(event)) return answerFor(await judge(event, found), event);
  const project = hasRoom(found.stateDir) ? found : (await import("./fall-back.ts")).fallBack(found);

  const isAlone = protocol.deliversOnce && !protocol.hasUnmergedConfig?.(source);
  const { verdict, isRepeat, isSameEvent }: Judged = isAlone
    ? { verdict: await judge(event, project), isRepeat: false }
    : await judgeOnce({ host: protocol.host, source, event, project }, () => judge(event, project));
  // A repeat upholds a refusal, since hosts differ in whose reply they heed, but does not give advice twice.
  const said = protocol.asksForEachHook && isSameEvent ? ["warn", "ask"] : ["warn"];
  const upheld = verdict.objections.filter(({ decision }) => !said.includes(decision) && !isAfterTheFact(event));
  if (isRepeat) return answerFor({ objections: upheld, faults: [] }, event);

  const told = project.spareDir ? (await import("./fall-back.ts")).withNotice(verdict, { project, event }) : verdict;
  const result = answerFor(told, event);
  attempt(() => record(protocol.host, event, project, verdict, result));
  if (process.pid % SWEEP_ONE_RUN_IN === 0 || event.action.kind === "stop") attempt(() => sweepTransientFiles(project));
  return result;
}

function logFailure(host: string): void {
  const unknown = { conversation: null, agent_type: null, tool: null, path: null };
  appendEvent(projectFor(process.cwd()).stateDir, { ...unknown, host, hook: "unknown", decision: "error", rules: [] });
}
