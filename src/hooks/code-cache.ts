import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { checksumOf } from "../core/checksum.ts";

// Loads the bundle's chunks with V8's code cache, which spares each run the compile time. Node 20 has no such cache
// of its own. A cache file is one line with a checksum and the kinds of run it has seen, then V8's data.

interface Chunk {
  script: vm.Script;
  cacheFile: string;
  kindsSeen: string[];
}

const RUNS_TO_LEARN = 4;

const chunks = new Map<string, Chunk>();
const exported = new Map<string, object>();
let borrowed = Buffer.allocUnsafeSlow(512 * 1024);

/** A chunk's exports. It is run when the first of them is used, so a plain import of rare code costs nothing. */
export function loadChunk(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const known = exported.get(name);
  if (known) return known;
  const exports: object = Object.create(new Proxy({}, { get: (_, key) => Reflect.get(run(name, exports), key) }));
  exported.set(name, exports);
  return exports;
}

function run(name: string, exports: object): object {
  const filename = path.join(import.meta.dirname, name);
  const cacheFile = `${filename}.${process.version}.cache`;
  const source = readBorrowed(filename).toString("latin1");
  const cache = fs.existsSync(cacheFile) ? readBorrowed(cacheFile) : Buffer.alloc(0);
  const dataStart = cache.indexOf(10) + 1;
  const [checksum, ...kinds] = cache.toString("latin1", 0, dataStart).trim().split(" ");
  const data = cache.subarray(dataStart);
  // V8 checks only the header, and crashes on what is damaged behind it.
  const script = new vm.Script(source, { filename, cachedData: checksum === checksumOf(data) ? data : undefined });
  const kindsSeen = script.cachedDataRejected === false ? kinds : [];
  chunks.set(name, { script, cacheFile, kindsSeen });
  script.runInThisContext()(Object.setPrototypeOf(exports, null), loadChunk, filename, import.meta.dirname);
  return exports;
}

/** Valid until the next read. Touching fresh memory is most of what reading a file costs a new process. */
function readBorrowed(file: string): Buffer {
  const descriptor = fs.openSync(file, "r");
  let length = fs.readSync(descriptor, borrowed, 0, borrowed.length, 0);
  while (length === borrowed.length) {
    borrowed = Buffer.allocUnsafeSlow(length * 2);
    length = fs.readSync(descriptor, borrowed, 0, borrowed.length, 0);
  }
  fs.closeSync(descriptor);
  return borrowed.subarray(0, length);
}

/** A cache holds only the functions that have run, so the first few runs of each kind add theirs. */
export function saveCodeCaches(): void {
  const kind = [...chunks.keys()].join();
  for (const { script, cacheFile, kindsSeen } of chunks.values()) {
    if (kindsSeen.filter((seen) => seen === kind).length >= RUNS_TO_LEARN) continue;
    const temporary = `${cacheFile}.${process.pid}.vibelock-tmp`;
    const data = script.createCachedData();
    const words = [checksumOf(data), ...kindsSeen, kind].join(" ");
    // V8 copies data that does not start on a multiple of eight.
    const header = Buffer.from(`${words.padEnd(words.length | 7)}\n`);
    try {
      fs.writeFileSync(temporary, Buffer.concat([header, data]), { flush: true });
      fs.renameSync(temporary, cacheFile);
    } catch {
      // A read-only runtime only costs time.
    }
  }
}
