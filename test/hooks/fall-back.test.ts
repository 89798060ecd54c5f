import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { projectFor } from "../../src/config/project.ts";
import { fallBack } from "../../src/hooks/fall-back.ts";
import { readLedger, updateLedger } from "../../src/watch/ledger.ts";
import { scratch } from "../support/scratch.ts";

function withOwnTemp() {
  const project = projectFor(scratch().enter().root);
  vi.stubEnv("TMPDIR", scratch({}, { git: false }).root);
  onTestFinished(() => void vi.unstubAllEnvs());
  return project;
}

test("the spare folder keeps its notes through an outage, and starts anew at the next", () => {
  const project = withOwnTemp();
  const note = (where, listed: number) => updateLedger(where, (ledger) => Object.assign(ledger, { listed }));
  note(project, 1);
  expect(readLedger(fallBack(project)).listed).toBe(1);
  note(fallBack(project), 2);
  expect([readLedger(project).listed, readLedger(fallBack(project)).listed]).toEqual([1, 2]);
  note(project, 30);
  expect(readLedger(fallBack(project)).listed).toBe(30);
});

test.skipIf(process.platform === "win32")("a spare folder that others can enter, or a link, is not used", () => {
  const project = withOwnTemp();
  const parent = path.dirname(fallBack(project).spareDir ?? "");
  fs.chmodSync(parent, 0o755);
  expect(fallBack(project).spareDir).toBeUndefined();
  fs.chmodSync(parent, 0o700);
  fs.renameSync(parent, `${parent}-moved`);
  fs.symlinkSync(`${parent}-moved`, parent);
  expect(fallBack(project).spareDir).toBeUndefined();
});
