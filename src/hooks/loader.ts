import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";

// The file that hooks start. It runs the real bundle from V8's code cache, which spares each run the compile time,
// and it is small enough to load and report when the bundle itself is damaged.

type Main = typeof import("./main.ts");

const bundle = path.join(import.meta.dirname, "hook-main.cjs");
const cache = path.join(import.meta.dirname, `hook-main.${process.version}-${process.arch}.cache`);
// Under `node -e` there is no script name among the arguments.
const args = process.argv.slice(process.execArgv.includes("-e") ? 1 : 2);

async function run(): Promise<void> {
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const source = `(function(module,require,__filename,__dirname){${fs.readFileSync(bundle, "utf8")}\n})`;
  const script = new vm.Script(source, { filename: bundle, cachedData });
  const main = { exports: {} as Main };
  script.runInThisContext()(main, require, bundle, import.meta.dirname);
  await main.exports.serve(args);
  if (!cachedData || script.cachedDataRejected) save(script.createCachedData());
}

function save(data: Buffer): void {
  try {
    fs.writeFileSync(`${cache}.${process.pid}.vibelock-tmp`, data, { flush: true });
    fs.renameSync(`${cache}.${process.pid}.vibelock-tmp`, cache);
  } catch {
    // A read-only runtime only costs time.
  }
}

run().catch(() => {
  const notice = "vibelock could not start, so its guards are off: its runtime is damaged. Run vibelock setup again.";
  fs.writeSync(2, `${notice}\n`);
  const replies: Record<string, object> = {
    claude: { systemMessage: notice },
    codex: { systemMessage: notice },
    cursor: { user_message: notice },
    cline: { cancel: false, contextModification: `Tell the user: ${notice}` },
  };
  fs.writeSync(1, JSON.stringify(replies[args[0]?.split(/[-:]/)[0] ?? ""]) ?? "");
});
