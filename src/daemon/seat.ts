import { randomBytes } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { statOf, writePrivately } from "../core/files.ts";
import { exclusively } from "../core/mutex.ts";
import { ask, type Owner, readOwner } from "./client.ts";
import { addressFor, watcherFile } from "./places.ts";
import type { Standing } from "./reports.ts";

const IDLE_CLIENT_MS = 20_000;

/** The right to be a working tree's one watcher, and the socket on which that watcher answers. */
export class Seat {
  readonly #project: Project;
  readonly #self: Owner;
  readonly #server: net.Server;

  constructor(project: Project, answer: (request: string) => Promise<Standing>) {
    const id = randomBytes(8).toString("hex");
    this.#project = project;
    this.#self = { version: 1, id, pid: process.pid, address: addressFor(project, id) };
    this.#server = net.createServer((socket) => {
      socket.on("error", () => socket.destroy()).setTimeout(IDLE_CLIENT_MS, () => socket.destroy());
      socket.once("data", async (request) => {
        const standing = await answer(request.toString().trim());
        socket.end(JSON.stringify(standing), () => socket.destroy());
      });
    });
  }

  /** Returns the watcher that has the seat already, if one does. */
  async take(): Promise<Standing | undefined> {
    // Listening comes first, so that whoever reads the claim finds it alive.
    await once(this.#server.listen(this.#self.address), "listening");
    for (;;) {
      const last = readOwner(this.#project);
      const rival = await ask(last, "ping");
      if (rival || this.#replace(last)) return rival;
    }
  }

  #replace(dead: Owner | undefined): boolean {
    return exclusively(watcherFile(this.#project, "mutex"), () => {
      if (readOwner(this.#project)?.id !== dead?.id) return false;
      writePrivately(watcherFile(this.#project, "owner.json"), JSON.stringify(this.#self));
      if (dead) attempt(() => statOf(dead.address)?.isSocket() && fs.unlinkSync(dead.address));
      return true;
    });
  }

  /** A watcher that cannot be reached could never be stopped, so without its claim or its socket it has to end. */
  isHeld(): boolean {
    return this.#isClaimed() && (process.platform === "win32" || statOf(this.#self.address) !== undefined);
  }

  #isClaimed(): boolean {
    return attempt(() => readOwner(this.#project))?.id === this.#self.id;
  }

  leave(): void {
    if (this.#isClaimed()) attempt(() => fs.unlinkSync(watcherFile(this.#project, "owner.json")));
    this.#server.close();
  }
}
