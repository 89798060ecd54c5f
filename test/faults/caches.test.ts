import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.ts";
import { refreshSymbols } from "../../src/index/refresh.ts";
import { lookUp, termsFolder } from "../../src/index/terms.ts";
import { watchFolder } from "../../src/watch/ledger.ts";
import { lockedProject, PAY, WEAKEN } from "../watch/sample.ts";

/** Keeps the keys down to `depth`, and the version, so that only a look at the values tells. */
function hollow(value: unknown, depth: number): unknown {
  if (depth === 0 || typeof value !== "object" || value === null) return null;
  const entries = Object.entries(value).map(([key, inner]) => [
    key,
    key === "version" ? inner : hollow(inner, depth - 1),
  ]);
  return Object.fromEntries(entries);
}
const misshapen = (depth: number) => (bytes: Buffer) =>
  bytes.toString().startsWith("{") ? JSON.stringify(hollow(JSON.parse(bytes.toString()), depth)) : "[1]";

const DAMAGE: Record<string, (bytes: Buffer) => string | Buffer> = {
  "cut short": (bytes) => bytes.subarray(0, bytes.length >> 1),
  garbled: (bytes) => bytes.fill("x"),
  "of the wrong shape": misshapen(1),
  "of the wrong shape further down": misshapen(2),
};

function filesIn(folder: string) {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.map((name) => path.join(folder, name)).filter((file) => fs.statSync(file).isFile());
}

test.each(Object.entries(DAMAGE))("caches that are %s are rebuilt", async (_name, damage) => {
  const { agent, box, project } = lockedProject({ "vibelock.yaml": "version: 1\n" });
  await agent.start();
  await agent.begin("Bash", { command: "sleep 1" });
  const context = { project, config: (await loadConfig(project)).config };
  await refreshSymbols(context, Infinity);
  const shards = filesIn(termsFolder(project)).filter((file) => !file.endsWith(".json"));
  const terms = shards.map((file) => fs.readFileSync(file, "utf8").split(/[\n\t]/)[1]);
  const found = () => terms.map((term) => lookUp(project, term));
  const sound = found();
  expect(sound).toContainEqual(["pay.py"]);

  // A whole ledger with damaged copies is the next test's.
  for (const file of filesIn(project.stateDir).filter((one) => !/\.jsonl$|stamps\.json$/.test(one)))
    fs.writeFileSync(file, damage(fs.readFileSync(file)));
  found();
  await agent.start();
  await refreshSymbols(context, Infinity);
  expect(found()).toEqual(sound);
  await agent.shell(WEAKEN);
  expect(box.read("pay.py")).toBe(PAY);
});

test.each(Object.entries(DAMAGE).slice(0, 2))("a copy that is %s is never put back", async (_name, damage) => {
  const longer = `${PAY}${"# and more\n".repeat(40)}`;
  const { agent, box, project } = lockedProject({ "pay.py": longer });
  await agent.start();
  for (const file of filesIn(watchFolder(project, "copies"))) fs.writeFileSync(file, damage(fs.readFileSync(file)));
  await agent.shell(WEAKEN);
  expect(box.read("pay.py").endsWith("# and more\n".repeat(40))).toBe(true);
});
