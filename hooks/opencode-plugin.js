// Hands OpenCode's events to vibelock, and carries out its reply: `refusal`, `context` for the model, `notice` for you.
import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = "{{source}}";
const NOT_INSTALLED = "{{notice}}";
const READ_ONLY = ["read", "grep", "glob", "webfetch", "websearch", "todowrite", "question"];
// `opencode run` has no screen to show a notice on, and exits as soon as the turn ends.
const isOneShot = process.argv.slice(2).includes("run");

/** Never throws, since OpenCode takes any exception for a refusal. */
async function ask(payload, { seconds = 30, blocking = false } = {}) {
  const shell = process.platform === "win32";
  const home = process.env.VIBELOCK_HOME || path.join(os.homedir(), ".vibelock");
  const launcher = path.join(home, "bin", shell ? "vibelock-hook.cmd" : "vibelock-hook");
  if (!fs.existsSync(launcher)) return { notice: NOT_INSTALLED, isFault: true };
  try {
    const command = shell ? `"${launcher}"` : launcher;
    const options = { shell, cwd: payload.directory, encoding: "utf8", timeout: seconds * 1000, windowsHide: true };
    const input = JSON.stringify(payload);
    const { error, stdout, stderr } = blocking
      ? spawnSync(command, [SOURCE], { ...options, input })
      : await new Promise((resolve) => {
          const done = (error, stdout, stderr) => resolve({ error, stdout, stderr });
          const { stdin } = execFile(command, [SOURCE], options, done);
          // A launcher that gives up leaves its input unread, and says why.
          stdin.on("error", () => undefined).end(input);
        });
    if (error) throw error;
    return stdout.trim() ? { ...JSON.parse(stdout) } : { notice: /^vibelock.*/m.exec(stderr)?.[0], isFault: true };
  } catch (error) {
    const cause = error.signal ?? error.code ?? error.name;
    return { notice: `vibelock did not check a call: its hook failed (${cause}). Run vibelock doctor.`, isFault: true };
  }
}

export const vibelock = async ({ client, directory }) => {
  const parents = new Map();
  const turns = new Map();
  // The model can only be told after the call.
  const advice = new Map();
  const faultsShown = new Set();
  const rootOf = (session) => (parents.has(session) ? rootOf(parents.get(session)) : session);

  function show(message) {
    if (isOneShot || !process.stderr.isTTY) fs.write(2, `${message}\n`, () => undefined);
    client?.tui?.showToast({ body: { message, variant: "warning", duration: 15000 } }).catch(() => undefined);
  }

  async function send(hook, session, data, options) {
    const reply = await ask({ opencode: 1, hook, directory, conversation: rootOf(session), ...data }, options);
    if (reply.notice && !faultsShown.has(reply.notice)) show(reply.notice);
    if (reply.isFault) faultsShown.add(reply.notice);
    return reply;
  }

  async function atIdle(event, id) {
    const turn = turns.get(id);
    if (!turn || turn.isOver) return;
    turn.isOver = true;
    const isFinal = isOneShot || turn.wasCutShort;
    const data = { event, isFinal, repeated: turn.isOurs };
    const { refusal, context } = await send("session.idle", id, data, { seconds: 120, blocking: isOneShot });
    if (refusal && !isFinal && !turn.isOurs && turns.get(id) === turn) {
      // The same agent, so that a turn in plan mode does not go on with the right to edit.
      const body = { agent: turn.agent, model: turn.model, parts: [{ type: "text", text: refusal, synthetic: true }] };
      await client.session.promptAsync({ path: { id }, body }).catch(() => show(refusal));
    } else if (refusal || context) show(refusal ?? context);
  }

  return {
    async config(config) {
      const index = fileURLToPath(new URL("../vibelock/index.md", import.meta.url));
      if (fs.existsSync(index)) config.instructions = [...(config.instructions ?? []), index];
    },
    async "chat.message"(input, { message, parts }) {
      const id = input.sessionID;
      if (parents.has(id)) return;
      const texts = parts.filter(({ type }) => type === "text");
      const isOurs = texts.length > 0 && texts.every((part) => part.synthetic && part.text.startsWith("vibelock"));
      const reply = isOurs ? {} : await send("chat.message", id, { input, output: { parts: texts } });
      if (reply.refusal) {
        // OpenCode shows only a generic error.
        show(reply.refusal);
        throw new Error(reply.refusal);
      }
      const start = turns.has(id) ? {} : await send("session.start", id, { input });
      turns.set(id, { agent: message.agent, model: message.model, isOurs });
      const text = [start.context, reply.context].filter(Boolean).join("\n");
      const place = { id: `${parts.at(-1)?.id}v`, sessionID: id, messageID: message.id };
      if (text && parts.length > 0) parts.push({ ...place, type: "text", text, synthetic: true });
    },
    async "tool.execute.before"(input, output) {
      const { refusal, context } = await send("tool.execute.before", input.sessionID, { input, output });
      if (refusal) throw new Error(refusal);
      if (context) advice.set(input.callID, context);
    },
    async "tool.execute.after"(input, output) {
      const data = { input, output: { metadata: { exit: output?.metadata?.exit } } };
      const isHarmless = READ_ONLY.includes(input.tool);
      const reply = isHarmless ? {} : await send("tool.execute.after", input.sessionID, data, { seconds: 120 });
      const text = [advice.get(input.callID), reply.refusal, reply.context].filter(Boolean).join("\n");
      advice.delete(input.callID);
      if (!text || !output) return;
      // An MCP tool's result is a list.
      if (Array.isArray(output.content)) output.content.push({ type: "text", text });
      else output.output = `${output.output ?? ""}\n\n${text}`;
    },
    async event({ event }) {
      const { info, sessionID } = event.properties ?? {};
      if (/^session\.(created|updated)$/.test(event.type) && info?.parentID) parents.set(info.id, info.parentID);
      // A turn that the user has interrupted is not taken up again.
      if (event.type === "session.error" && turns.has(sessionID)) turns.get(sessionID).wasCutShort = true;
      if (event.type === "session.idle") await atIdle(event, sessionID);
    },
  };
};
