import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type Project, projectAt } from "../config/project.ts";
import { messageOf } from "../core/errors.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { Board } from "./board.ts";
import { logReport } from "./log.ts";
import { watcherFile } from "./places.ts";
import type { Report, Round, Standing } from "./reports.ts";
import { Seat } from "./seat.ts";
import { Sensor } from "./sensor.ts";
import { currentProgram, runStep } from "./steps.ts";
import { identityOf, surroundingsOf } from "./surroundings.ts";

/** A save takes several steps, and a burst many. A check waits for quiet, but not for ever. */
const QUIET_MS = 100;
const LONGEST_WAIT_MS = 2000;
const TICK_MS = 1000;
const STATUS_WAIT_MS = 5000;
const WARM_AFTER_MS = 3000;
const POLL_MS = 2000;
/** An upgrade in place removes the files for a moment. */
const MISSING_PROGRAM_MS = 10_000;
const MERGING = "Checks wait until git's merge, rebase or cherry-pick is concluded.";

export const ASKED_TO_STOP = "it was asked to stop";

export interface WatchOptions {
  poll?: boolean;
  /** Forgets what earlier watchers held against committed code. */
  fresh?: boolean;
}

/** Decides when to check one working tree, and when to end. */
export class Watcher {
  readonly #project: Project;
  readonly #report: (report: Report) => void;
  readonly #board: Board;
  readonly #sensor: Sensor;
  readonly #seat: Seat;
  readonly #ending = new AbortController();
  readonly #startedAt = new Date().toISOString();
  readonly #identity: string;
  /** When each is next due. */
  readonly #due = { retry: Infinity, warm: Infinity, poll: 0, giveUp: Infinity };
  #surroundings = "";
  #ticker: NodeJS.Timeout | undefined;
  #stirredAt: number | undefined;
  #isOwed = true;
  #isChecking = false;
  #isWarming = false;
  #isReady = false;
  #wasHeldBack = false;
  #failures = 0;

  constructor(project: Project, { poll = false }: WatchOptions, onReport?: (report: Report) => void) {
    this.#project = project;
    this.#identity = identityOf(project);
    this.#report = (report) => {
      logReport(project, report);
      onReport?.(report);
    };
    this.#board = new Board(this.#report);
    this.#sensor = new Sensor(project, poll, () => this.#stir());
    this.#seat = new Seat(project, (request) => this.#answer(request));
  }

  /** Returns the watcher that runs already, if one does. */
  async start({ fresh }: WatchOptions): Promise<Standing | undefined> {
    const rival = await this.#seat.take().catch((error: unknown) => {
      this.#seat.leave();
      throw error;
    });
    if (rival) this.#seat.leave();
    if (rival || this.#ending.signal.aborted) return rival;
    if (fresh) fs.rmSync(watcherFile(this.#project, "memory.json"), { force: true });
    this.#report({ event: "started", root: this.#project.root, pid: process.pid });
    this.#ticker = setInterval(() => this.#tick(), TICK_MS);
    this.#tick();
    return undefined;
  }

  stop(reason: string): void {
    if (this.#ending.signal.aborted) return;
    this.#ending.abort();
    clearInterval(this.#ticker);
    this.#sensor.close();
    this.#report({ event: "stopped", reason });
    this.#seat.leave();
  }

  async #answer(request: string): Promise<Standing> {
    if (request === "stop") this.stop(ASKED_TO_STOP);
    if (request === "status") {
      this.#due.poll = 0;
      this.#tick();
      const deadline = Date.now() + STATUS_WAIT_MS;
      do await sleep(20);
      while (this.#isChecking && Date.now() < deadline);
    }
    const { checkedAt, problems, findings } = this.#board;
    const { isPolling, folders } = this.#sensor;
    const about = { pid: process.pid, startedAt: this.#startedAt, checkedAt, checking: this.#isChecking };
    return { ...about, mode: isPolling ? "polling" : "events", folders: folders.size, problems, findings };
  }

  #reasonToEnd(): string | undefined {
    if (identityOf(this.#project) !== this.#identity) return "the project was deleted or moved";
    if (projectAt(this.#project.root).stateDir !== this.#project.stateDir) return "the project's .git came or went";
    if (!this.#seat.isHeld()) return "its files in the state folder were removed";
    this.#due.giveUp = currentProgram() ? Infinity : Math.min(this.#due.giveUp, Date.now() + MISSING_PROGRAM_MS);
    return Date.now() > this.#due.giveUp ? "vibelock was removed from where it was started" : undefined;
  }

  #tick(): void {
    if (!this.#ticker || this.#ending.signal.aborted) return;
    try {
      const reason = this.#reasonToEnd();
      if (reason) this.stop(reason);
      else this.#look();
    } catch (error) {
      this.stop(messageOf(error));
    }
  }

  #look(): void {
    const [now, last] = [Date.now(), this.#surroundings];
    this.#surroundings = surroundingsOf(this.#project);
    if (last !== this.#surroundings) this.#sensor.forget();
    this.#isOwed ||= last !== this.#surroundings || now >= this.#due.retry;
    if (this.#sensor.isPolling && now >= this.#due.poll) {
      if (this.#sensor.poll()) this.#isOwed = true;
      // However large the project, polling takes at most a twentieth of a core.
      this.#due.poll = now + Math.max(POLL_MS, 20 * (Date.now() - now));
    }
    if (this.#isOwed) void this.#work();
    else if (now >= this.#due.warm && !this.#isChecking && !this.#isWarming) void this.#warm();
  }

  #stir(): void {
    this.#stirredAt = Date.now();
    void this.#work();
  }

  async #work(): Promise<void> {
    if (this.#isChecking) return;
    this.#isChecking = true;
    const { signal } = this.#ending;
    while ((this.#isOwed || this.#stirredAt !== undefined) && !signal.aborted) {
      const deadline = Date.now() + LONGEST_WAIT_MS;
      do await sleep(QUIET_MS / 4);
      while (Date.now() < Math.min(deadline, (this.#stirredAt ?? 0) + QUIET_MS));
      this.#stirredAt = undefined;
      try {
        if (!signal.aborted && (this.#sensor.take() || this.#isOwed)) await this.#check();
      } catch (error) {
        this.#isOwed = false;
        this.#due.retry = Date.now() + TICK_MS * 2 ** Math.min(this.#failures++, 8);
        this.#tick();
        if (!signal.aborted) this.#board.setProblems([`The last check failed: ${messageOf(error)}`]);
      }
    }
    this.#isChecking = false;
  }

  async #check(): Promise<void> {
    this.#isOwed = false;
    this.#due.retry = Infinity;
    const output = asObject(
      tryParseJson(await runStep(this.#project, this.#isReady ? "check" : "first", this.#ending.signal)),
    );
    if (output.version !== 1) return this.stop("vibelock was upgraded, and the watcher must be started again");
    const { findings, problems, held, more } = output as unknown as Round;
    this.#failures = 0;
    if (held === "busy") {
      this.#isOwed = true;
      return sleep(3 * QUIET_MS);
    }
    this.#board.setProblems([...problems, ...(held ? [MERGING] : []), ...[this.#sensor.failure ?? []].flat()]);
    // A file that changed again meanwhile may have been read halfway through a save. It gets one more look.
    this.#wasHeldBack =
      !this.#wasHeldBack && this.#board.filesWithNews(findings).some((file) => this.#sensor.touched.has(file));
    if (!held && !this.#wasHeldBack) this.#board.setFindings(findings);
    this.#isOwed ||= more === true || this.#wasHeldBack;
    this.#due.warm = Date.now() + WARM_AFTER_MS;
    if (!this.#isReady) this.#report({ event: "ready", folders: this.#sensor.folders.size });
    this.#isReady = true;
  }

  /** A failure costs nothing: hooks bring the indexes up to date themselves. */
  async #warm(): Promise<void> {
    this.#isWarming = true;
    this.#due.warm = Infinity;
    await runStep(this.#project, "warm", this.#ending.signal).catch(() => undefined);
    this.#isWarming = false;
  }
}
