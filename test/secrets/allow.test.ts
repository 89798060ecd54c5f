import { expect, test } from "vitest";
import { runCheck } from "../../src/check/run.ts";
import { projectAt } from "../../src/config/project.ts";
import { allowSecret } from "../../src/secrets/allow.ts";
import { verdicts } from "../check/support.ts";
import { scratch } from "../support/scratch.ts";
import { randomText, TOKEN } from "./samples.ts";

const FINGERPRINT = "1".repeat(16);

test("the fingerprint in a finding allows that value alone", async () => {
  const box = scratch({ "a.txt": TOKEN, "b.txt": `ghp_${randomText(9).alnum(36)}` }).enter();
  const { reports } = await runCheck([], { project: box.root });
  const fingerprint = reports[0]?.findings[0]?.message.match(/[0-9a-f]{16}/)?.[0] ?? "";
  expect([1, 2].map(() => allowSecret(projectAt(box.root), fingerprint))).toEqual([true, false]);
  expect(await verdicts(box.root, {})).toEqual(["SEC-02 error b.txt"]);
});

// `«` and `»` enclose what is added, and `F` is the fingerprint.
test.each([
  "# mine\nmemory:   off«\nsecrets:\n  allow:\n    - F\n»",
  "secrets:\n    allow:\n    - a  # why«\n    - F»\n\n# next\nmemory: off\n",
  "secrets:\r\n  allow: # none yet«\r\n    - F»\r\n",
  "secrets:«\n  allow:\n    - F»\nmemory: off\n",
  "secrets: { allow: [ a«, F» ] } # inline\n",
  "\uFEFFsecrets:\n  allow: [«F»]\n",
  "secrets: {«allow: [F]»}\n",
])("keeps the layout of %j", (marked) => {
  const box = scratch({ "vibelock.yaml": marked.replace(/«[^»]*»/, "") }, { git: false });
  allowSecret(projectAt(box.root), FINGERPRINT);
  expect(box.read("vibelock.yaml")).toBe(marked.replace(/[«»]/g, "").replace("F", `"${FINGERPRINT}"`));
});

test.each(["secrets: [", "{ memory: off }"])("leaves %j as it is, and says why", (text) => {
  const box = scratch({ "vibelock.yaml": text }, { git: false });
  expect(() => allowSecret(projectAt(box.root), FINGERPRINT)).toThrow(/vibelock\.yaml/);
  expect(box.read("vibelock.yaml")).toBe(text);
});
