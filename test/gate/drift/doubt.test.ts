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
  ["a bounds test before an index", ["note"], go("if «¦len(items) > amount && »items[amount].Void { return ErrNo }")],
  ["a size that exempts", ["warning"], go("if «¦len(items) > 3 && »amount > 5 { return ErrNo }")],
  ["a presence test before a read", ["note"], ts(`if («!items || ¦»items.closed) ${no}`)],
  ["a presence test of another value", ["warning"], ts(`if («!amount || ¦»items.closed) ${no}`)],
  ["an assertion for the type checker", ["note"], ["pay.py", INSIDE.py("«assert items is not None¦»\nwait()")]],
  ["an assertion of a rule", ["warning"], ["pay.py", INSIDE.py("«assert amount > 0¦»\nwait()")]],
  [
    "an assertion restated as a match",
    ["note"],
    ["pay.rs", INSIDE.rs('«assert_eq!(Event::End, next()?);¦match next()? { Event::End => {} _ => panic!("no") }»')],
  ],
  [
    "a sentinel that followed its callee",
    ["note"],
    ts(
      `const size = measure(items);\nif (size === «0¦-1») ${no}`,
      "function measure(all) { return all.size ?? «0¦-1»; }",
    ),
  ],
  [
    "a predicate that is no check",
    ["note"],
    [
      "same.ts",
      "function differs(a, b) { if (a.size !== b.size«¦ || a.mode !== b.mode») { return true; } return false; }",
    ],
  ],
  [
    "a pattern's test before a guard",
    [],
    [
      "word.ts",
      "function isWord(text) { «¦if (DIGITS.test(text)) return true;» if (!text.trim()) return false; return look(text); }",
    ],
  ],
  ["parameters swapped in the condition alone", ["warning"], ts(`if («amount > items¦items > amount») ${no}`)],
];

test.each(CASES)("%s: %j", (_, severities, [file, text]) => {
  const [before, after] = versionsIn(text);
  const findings = findDrift([{ file, formerly: file, before, after }], "").map(findingOf);
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test("a constant that changed as it moved is shown with both values", () => {
  const code = (most: number): string => `const MOST = ${most};\n${INSIDE.ts(`if (amount > MOST) ${no}`)}`;
  const drifts = findDrift(
    [
      { file: "shop.ts", formerly: "shop.ts", before: code(5), after: "" },
      { file: "pay.ts", formerly: "pay.ts", before: undefined, after: code(50) },
    ],
    "",
  );
  expect(drifts).toMatchObject([
    { before: expect.stringContaining("MOST = 5 "), after: expect.stringContaining("MOST = 50 ") },
  ]);
});
