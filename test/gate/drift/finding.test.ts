import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { findDrift } from "../../../src/gate/drift/find.ts";
import { findingOf } from "../../../src/gate/drift/finding.ts";
import { withLock } from "../../../src/locks/insert.ts";
import { scratch } from "../../support/scratch.ts";
import { INSIDE } from "./support.ts";

const findings = (file: string, before: string, after: string, root = "") =>
  findDrift([{ file, formerly: file, before, after }], root).map(findingOf);

const guard = (test: string): string => INSIDE.py(`if ${test}:\n    raise ValueError("no")`);

test("a finding shows both versions, and a lock command that a shell reads as printed", () => {
  const [file, after] = ["-it's $(here)/pay.py", guard("amount >= 5")];
  const [finding] = findings(file, guard("amount > 5"), after);
  expect(finding).toMatchObject({
    rule: "DRIFT-04",
    severity: "warning",
    line: 2,
    column: 5,
    before: 'if amount > 5: raise ValueError("no")',
    after: 'if amount >= 5: raise ValueError("no")',
  });
  const words = finding?.fix.split("vibelock lock ")[1];
  const [place, reason = ""] = execFileSync("sh", ["-c", `printf '%s\\n' ${words}`], { encoding: "utf8" }).split("\n");
  expect(place).toBe(`./${file}:2`);
  expect(withLock(file, after, 2, reason)).toContain(reason);
});

test("no lock is offered for a line that has one", () => {
  const locked = (test: string): string => withLock("a.py", guard(test), 2, "A rule of the bank");
  expect(findings("a.py", locked("amount > 5"), locked("amount > 9"))[0]?.fix).not.toContain("vibelock lock");
});

test("Windows line ends change nothing", () => {
  const crlf = (text: string): string => text.replaceAll("\n", "\r\n");
  expect(findings("a.py", guard("amount > 5"), crlf(guard("amount > 5")))).toEqual([]);
  expect(findings("a.py", crlf(guard("amount > 5")), crlf(INSIDE.py("")))).toMatchObject([{ line: 3, after: "" }]);
});

test("a limit is followed into a file that did not change", () => {
  const { root } = scratch({ "login.py": "from limits import MAX_TRIES\nok = tries < MAX_TRIES\n" }).enter();
  expect(findings("limits.py", "MAX_TRIES = 3\n", "MAX_TRIES = 30\n", root)).toMatchObject([
    { message: "MAX_TRIES changed, and a comparison in login.py uses it." },
  ]);
});
