import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { contextFor } from "../../src/check/run.ts";
import { projectAt } from "../../src/config/project.ts";
import { ruleIds } from "../../src/config/rule-ids.ts";
import { HOOK_RULES, ruleCoverage } from "../../src/rules/coverage.ts";
import { CHECKOUT } from "../support/cli.ts";
import { type Files, scratch } from "../support/scratch.ts";

async function coverageOf(files: Files = {}) {
  const { config, ownGuards } = await contextFor(projectAt(scratch(files).enter().root));
  return ruleCoverage(config, ownGuards);
}

const idsOf = (rules: { id: string }[]) => rules.map(({ id }) => id);

test("code guards, shell rules and hooks all count, and every shipped guard has a rule", async () => {
  const { total, guarded, rulesWithoutGuard, guardsWithoutRule } = await coverageOf();
  expect(Object.fromEntries(guarded.map(({ id, guards }) => [id, guards]))).toMatchObject({
    "RS-03": ["code:rust"],
    "GIT-02": ["hook:pre-bash"],
    "STOP-01": ["hook:stop-guard"],
  });
  expect(idsOf(rulesWithoutGuard)).toContain("U-02");
  expect([total, guarded.length + rulesWithoutGuard.length]).toEqual([ruleIds().length, total]);
  expect(guardsWithoutRule).toEqual([]);
});

test("the table of hooks' rules agrees with the IDs that the source cites", async () => {
  const source = fs
    .readdirSync(path.join(CHECKOUT, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !file.startsWith("rules"))
    .map((file) => fs.readFileSync(path.join(CHECKOUT, "src", file), "utf8"))
    .join("\n");
  const raised = [...source.matchAll(/\b(?:rule:|RULE =) "([A-Z]+-\d+)"/g)].map(([, id = ""]) => id);
  const guarded = idsOf((await coverageOf()).guarded);
  expect(raised.filter((id) => !guarded.includes(id))).toEqual([]);
  expect(
    Object.values(HOOK_RULES)
      .flat()
      .filter((id) => !source.includes(id)),
  ).toEqual([]);
});

test("a project's own guards count, and so does what it switches off", async () => {
  const guard = (id: string) =>
    `id: ${id}\nseverity: warning\nmessage: No alerts.\nfix: Use a toast.\nrule: { pattern: alert($A) }\nexamples: { invalid: ["alert(1)"], valid: ["toast(1)"] }\n`;
  const { guarded, switchedOff, guardsWithoutRule } = await coverageOf({
    ".vibelock/guards/typescript/a.yaml": guard("TEAM-01"),
    ".vibelock/guards/typescript/b.yaml": guard("TS-05"),
    "vibelock.yaml":
      "rules: { GIT-02: off }\nshell:\n  rules:\n    - { id: TEAM-02, program: docker, message: Shared., alternative: Ask. }\n",
  });
  expect(idsOf(guardsWithoutRule)).toEqual(["TEAM-01", "TEAM-02"]);
  expect(idsOf(switchedOff)).toEqual(["GIT-02"]);
  expect(idsOf(guarded)).toContain("TS-05");
});
