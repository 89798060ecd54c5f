import fs from "node:fs";
import path from "node:path";
import { hasCode } from "../core/errors.ts";
import { listFolder, statOf } from "../core/files.ts";
import { readLine } from "./line.ts";
import { isLogName } from "./log.ts";
import { type LogScope, loggedProjects } from "./projects.ts";
import { byTime, type Refusal, refusalIn } from "./refusals.ts";

const CHUNK_BYTES = 1024 * 1024;
const LINE_END = 0x0a;

interface Tail {
  project: string;
  descriptor: number;
  /** Where the first line that has not been read starts. */
  offset: number;
}

/**
 * Reads what is logged from its creation on. Files are held open and known by their inode, so one that is renamed is
 * not read twice, and one that is deleted is still read to its end.
 */
export class Follower {
  #tails = new Map<string, Tail>();
  #scope: LogScope;
  #agents: string[] | undefined;

  constructor(scope: LogScope, agents?: string[]) {
    this.#scope = scope;
    this.#agents = agents;
    this.#openNewLogs();
    for (const tail of this.#tails.values()) tail.offset = fs.fstatSync(tail.descriptor).size;
  }

  /** The refusals since the last call, oldest first. */
  poll(): Refusal[] {
    this.#openNewLogs();
    const refusals: Refusal[] = [];
    for (const [identity, tail] of this.#tails) {
      const { size, nlink } = fs.fstatSync(tail.descriptor);
      for (const line of newLines(tail, size)) {
        readLine(line, (event) => {
          const refusal = refusalIn(event, tail.project, this.#agents);
          if (refusal) refusals.push(refusal);
        });
      }
      if (nlink > 0) continue;
      fs.closeSync(tail.descriptor);
      this.#tails.delete(identity);
    }
    return refusals.sort(byTime);
  }

  #openNewLogs(): void {
    for (const { name, stateDir } of loggedProjects(this.#scope)) {
      for (const log of listFolder(stateDir).filter(isLogName)) {
        const file = path.join(stateDir, log);
        const descriptor = statOf(file)?.isFile() ? open(file) : undefined;
        if (descriptor === undefined) continue;
        const { dev, ino } = fs.fstatSync(descriptor, { bigint: true });
        const known = this.#tails.get(`${dev}:${ino}`);
        if (known) fs.closeSync(descriptor);
        this.#tails.set(`${dev}:${ino}`, { descriptor, offset: 0, ...known, project: name });
      }
    }
  }
}

function open(file: string): number | undefined {
  try {
    return fs.openSync(file, "r");
  } catch (error) {
    if (hasCode(error, "ENOENT")) return undefined;
    throw error;
  }
}

/** A line without its end is left for the next call. */
function* newLines(tail: Tail, size: number): Generator<string> {
  // Someone has emptied the file.
  if (size < tail.offset) tail.offset = 0;
  while (tail.offset < size) {
    const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - tail.offset));
    const bytes = buffer.subarray(0, fs.readSync(tail.descriptor, buffer, 0, buffer.length, tail.offset));
    const whole = bytes.lastIndexOf(LINE_END) + 1 || (bytes.length === CHUNK_BYTES ? CHUNK_BYTES : 0);
    if (whole === 0) return;
    tail.offset += whole;
    yield* bytes.toString("utf8", 0, whole).split("\n");
  }
}
