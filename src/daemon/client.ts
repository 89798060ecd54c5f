import net from "node:net";
import type { Project } from "../config/project.ts";
import { attempt, hasCode, UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { asObject, isObject, tryParseJson } from "../core/json.ts";
import { watcherFile } from "./places.ts";
import type { Standing } from "./reports.ts";

const ANSWER_MS = 15_000;

/** The watcher that last claimed a working tree. It runs only if its address answers: a pid proves nothing. */
export interface Owner {
  version: 1;
  id: string;
  pid: number;
  address: string;
}

/** `status` waits a little for a check that is under way, and `ping` does not. */
export type Request = "ping" | "status" | "stop";

export function readOwner(project: Project): Owner | undefined {
  const stored = asObject(tryParseJson(attempt(() => readText(watcherFile(project, "owner.json")))));
  if (Number(stored.version) > 1) throw new UserError("The watcher was started by a newer vibelock. Use that one.");
  const { id, pid, address } = stored;
  const isSound = typeof id === "string" && /^[0-9a-f]{16}$/.test(id) && typeof address === "string";
  return isSound && address.includes(id) ? { version: 1, id, pid: Number(pid), address } : undefined;
}

/** `undefined` when it is not running. After `stop`, the answer comes once it has let go of the project. */
export function ask(owner: Owner | undefined, request: Request): Promise<Standing | undefined> {
  if (!owner) return Promise.resolve(undefined);
  return new Promise((resolve, reject) => {
    let answer = "";
    const socket = net.connect(owner.address).setEncoding("utf8");
    socket.write(`${request}\n`);
    socket.setTimeout(ANSWER_MS, () => {
      reject(
        new UserError(`The watcher, process ${owner.pid}, does not answer. If it is suspended, resume or end it.`),
      );
      socket.destroy();
    });
    socket.on("data", (text: string) => {
      answer += text;
    });
    socket.on("error", (error) => {
      if (hasCode(error, "ENOENT", "ENOTDIR", "ECONNREFUSED", "ENOTSOCK", "ECONNRESET", "EPIPE")) return;
      reject(new UserError(`The watcher cannot be reached, perhaps because of a sandbox: ${error.message}`));
    });
    socket.on("close", () => {
      const standing = tryParseJson(answer);
      resolve(isObject(standing) ? (standing as unknown as Standing) : undefined);
    });
  });
}

export const askWatcher = (project: Project, request: Request): Promise<Standing | undefined> =>
  ask(readOwner(project), request);
