import { expect, test } from "vitest";
import { findDrift } from "../../../src/gate/drift/find.ts";
import { findingOf } from "../../../src/gate/drift/finding.ts";
import { INSIDE, versionsIn } from "./support.ts";

const no = 'throw new Error("no");';
const added = "«¦const fee = rate(region, tier); audit(fee, clock, origin); notify(mailer, fee);»";
const rewritten = `«open(ledger, books, year); post(entry, column, page); close(ledger);¦»${added}`;
const ts = (body: string, rest = ""): [string, string] => ["pay.ts", INSIDE.ts(body) + rest];
const go = (body: string): [string, string] => ["pay.go", INSIDE.go(body)];

const CASES: [title: string, severities: string[], change: [file: string, text: string]][] = [
  ["a guard removed beside new code", ["warning"], ts(`«if (amount > 5) ${no}¦» wait(); ${added}`)],
  ["a guard removed from a rewritten function", ["note"], ts(`«if (amount > 5) ${no}¦» wait(); ${rewritten}`)],
  ["access, in a rewritten function", ["warning"], ts(`«if (!user.isAdmin) ${no}¦» wait(); ${rewritten}`)],
  ["a plain branch that alone changed", ["warning"], ts("if (amount > 5« && user.adult¦») ship();")],
  ["a plain branch beside new code", ["note"], ts(`if (amount > 5« && user.adult¦») ship(); ${added}`)],
  [
    "a guard that a callee has too",
    ["note"],
    ts(`«if (closed) ${no}¦» wait();`, `function wait() { if (closed) ${no} }`),
  ],
  [
    "a guard whose subject another function now tests",
    ["note"],
    ts(
      `«if (!endpoint) ${no}¦» wait();`,
      "function dial() { «¦if (this.endpoint == null) throw new Unset();» ring(); }",
    ),
  ],
  [
    "a test that trimming makes too",
    [],
    go('if «user.Name == "" || ¦»strings.TrimSpace(user.Name) == "" { return ErrNo }'),
  ],
  [
    "the trimming itself",
    ["warning"],
    go('if user.Name == ""« || strings.TrimSpace(user.Name) == ""¦» { return ErrNo }'),
  ],
  ["isNaN beside isFinite", [], ts(`if («isNaN(amount) || ¦»!isFinite(amount)) ${no}`)],
  ["a choice of error", [], go("err := run()\nif err != nil {\n«if err == ErrA { return ErrB }\n¦»return err\n}")],
  [
    "a constant and an operator that do not cancel",
    ["warning"],
    ts(`if (amount «>¦>=» MAX) ${no}`, "const MAX = «3¦40»;"),
  ],
  [
    "look-alike branches that all changed",
    [],
    ts('if (amount < «17¦35») emit("no", "cfg", «"a"¦"c"»); if (amount < «19¦61») emit("no", "cfg", «"b"¦"d"»);'),
  ],
  [
    "a bound in a loop of another kind",
    ["note"],
    ts(`«while (next())¦do» { if (amount «===¦>» items) ${no} } «¦while (next());»`),
  ],
  [
    "a guard beside a callee that gained a refusal",
    ["note"],
    ts(`«if (closed) ${no}¦» wait();`, "function wait() { «¦if (state.done) throw new Over();» ring(); }"),
  ],
  [
    "an exit that came from a caller",
    ["note"],
    ts(
      `«¦if (items.free) return next();» if (amount > 5) ${no}`,
      "function buy(cart) { «if (cart.free) return next();¦» pay(me, 1, cart); }",
    ),
  ],
  ["parameters swapped in the condition alone", ["warning"], ts(`if («amount > items¦items > amount») ${no}`)],
];

test.each(CASES)("%s: %j", (_, severities, [file, text]) => {
  const [before, after] = versionsIn(text);
  const findings = findDrift([{ file, formerly: file, before, after }], "").map(findingOf);
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});
