import { type CheckRequest, runCheck } from "../../src/check/run.ts";
import { CONTRACT_FILE } from "../../src/config/project.ts";
import { CONTRACT_VERSION, type Contract } from "../../src/contract/contract.ts";
import { type Files, type Scratch, scratch } from "../support/scratch.ts";

export const refund = (condition = "amount > 500", check = "  if (!user.isAdmin) throw new Error('forbidden');\n") =>
  `export function refund(user: User, amount: number): number {
${check}  if (${condition}) throw new Error("too much");
  return pay(amount);
}
`;

export const REFUND_TEST = `import { expect, test } from "vitest";
import { refund } from "../src/refund.ts";

test("refunds", () => {
  expect(refund(admin, 1)).toBe(1);
  expect(() => refund(guest, 1)).toThrow();
});
`;

/** A small project, on a branch that has just left `main`. */
export function shop(files: Files = {}): Scratch {
  const box = scratch({
    "package.json": JSON.stringify({ name: "shop", devDependencies: { vitest: "4" } }),
    "src/refund.ts": refund(),
    "test/refund.test.ts": REFUND_TEST,
    ...files,
  }).enter();
  box.git("switch", "-qc", "work");
  return box;
}

export function contract(terms: Partial<Contract>): Files {
  const usual = { task: "Refunds", allow: [], intended: [], require: [], risk: "standard", interfaces: [], notes: "" };
  return { [CONTRACT_FILE]: JSON.stringify({ version: CONTRACT_VERSION, ...usual, ...terms }) };
}

export async function judge(box: Scratch, request: CheckRequest = {}, paths: string[] = []) {
  const scan = await runCheck(paths, { project: box.root, baseRef: "main", ...request });
  if (!scan.gate) throw new Error("The gate did not run.");
  const findings = scan.reports.flatMap((report) => report.findings);
  const found = findings.map(({ rule, severity, file }) => `${rule} ${severity} ${file}`);
  return { ...scan.gate, scan, findings, found };
}
