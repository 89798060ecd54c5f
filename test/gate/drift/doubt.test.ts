import { expect, test } from "vitest";
import { findDrift } from "../../../src/gate/drift/find.ts";
import { findingOf } from "../../../src/gate/drift/finding.ts";
import { INSIDE, versionsIn } from "./support.ts";

const no = 'throw new Error("no");';
const added = "«¦const fee = rate(region, tier); audit(fee, clock, origin); notify(mailer, fee);»";
const rewritten = `«open(ledger, books, year); post(entry, column, page); close(ledger);¦»${added}`;
const NEIGHBOUR = "function other() { «ring¦knock»(); }";
const feature = (steps: number): string => `«¦function extra() { ${"book(entry);\n".repeat(steps)} }»`;
const ts = (body: string, rest = ""): [string, string] => ["pay.ts", INSIDE.ts(body) + rest];
const go = (body: string): [string, string] => ["pay.go", INSIDE.go(body)];

const CASES: [title: string, severities: string[], change: [file: string, text: string]][] = [
  ["a guard removed beside new code", ["warning"], ts(`«if (amount > 5) ${no}¦» wait(); ${added}`)],
  ["a guard removed from a rewritten function", ["note"], ts(`«if (amount > 5) ${no}¦» wait(); ${rewritten}`)],
  ["access, in a rewritten function", ["warning"], ts(`«if (!user.isAdmin) ${no}¦» wait(); ${rewritten}`)],
  ["a plain branch that alone changed", ["warning"], ts("if (amount > 5« && user.adult¦») ship();")],
  ["a branch that complains", ["warning"], ts('if (amount > 5«¦ && strict») errors.push("too much");')],
  [
    "a branch that handles its own failure",
    [],
    ts("if (amount > 5«¦ && strict») { try { ship(); } catch (error) { report(error); } }"),
  ],
  ["a count that starts before its loop", [], ts("let at = 0; for (; at «<¦!==» size; ++at) ship(at);")],
  ["a count that starts anywhere", ["warning"], ts("let at = from; for (; at «<¦!==» size; ++at) ship(at);")],
  ["a radix", [], ts(`if (parseInt(text«¦, 10») > 5) ${no}`)],
  [
    "a predicate renamed to its opposite",
    ["note"],
    ["pay.ts", "export function «isFuture¦isPast»(year, month) { return Date.now() «<=¦>=» new Date(year, month); }"],
  ],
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
    [
      "pay.ts",
      `function pay(req, next) { «¦if (req.free) return next();» if (req.amount > 5) ${no} send(req); }
      function buy(ctx, next) { «if (ctx.free) return next();¦» pay(ctx, next); }`,
    ],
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
  ["a test of presence that alone went", ["warning"], ts(`«if (!items) ${no}¦» wait();`)],
  ["a test of presence beside another edited function", ["note"], ts(`«if (!items) ${no}¦» wait();`, NEIGHBOUR)],
  ["a rule beside another edited function", ["warning"], ts(`«if (amount > 5) ${no}¦» wait();`, NEIGHBOUR)],
  ["a test of a password's type", ["note"], ts(`«if (typeof password !== "string") ${no}¦» wait();`, NEIGHBOUR)],
  ["a test of what a checking call returned", ["note"], ts(`const plan = mustLoad(user); «if (!plan) ${no}¦» wait();`)],
  ["a test of what a plain call returned", ["warning"], ts(`const plan = load(user); «if (!plan) ${no}¦» wait();`)],
  ["typeof beside instanceof", [], ts(`if («typeof items !== "object" || ¦»!(items instanceof Map)) ${no}`)],
  ["a second source", ["note"], ts(`«¦const url = find();» if (!items«¦ && !url») ${no} open(items«¦, url»);`)],
  ["a flag that is only tested", ["warning"], ts(`«¦const lax = find();» if (!items«¦ && !lax») ${no} open(items);`)],
  ["a count of parts beside a new part", ["note"], ts(`if (items.length > «3¦4») ${no} book(items«¦, fee»);`)],
  ["a count that alone changed", ["warning"], ts(`if (items.length > «3¦4») ${no} book(items);`)],
  ["a count that leapt", ["warning"], ts(`if (items.length > «3¦40») ${no} book(items«¦, fee»);`)],
  ["another place in a list", [], ts("if (items[«13¦14»].length > 1) ship();")],
  [
    "a test that followed a default",
    [],
    [
      "dump.py",
      "def dump(obj, indent=None, nan=«True¦False»):\n    if «¦not »nan and not indent:\n        cached(obj)\n",
    ],
  ],
  [
    "a mixin that was named to super",
    [],
    [
      "view.py",
      "class LoginRequiredMixin:\n    def run(self):\n        return super(«LoginRequiredMixin, self¦»).run()\n",
    ],
  ],
  [
    "a parser's own next",
    [],
    ["scan.ts", 'function comment() { if (ch === "a"«¦ || ch === "b"») { next(); return; } more(); }'],
  ],
  [
    "a middleware's next",
    ["warning"],
    ["gate.ts", "function gate(req, res, next) { if (req.a«¦ || req.b») { next(); return; } more(); }"],
  ],
  [
    "a refusal that is returned with its code",
    [],
    ts(`«¦if (closing) return this.send(421, "bye");» if (!user.isAdmin) ${no}`),
  ],
  [
    "minified code beside a table",
    [],
    ["web.js", `var table="${"x".repeat(6000)}";function t(a){if(a«>¦>=»5)throw 1}\n`],
  ],
  ["a plain branch in a small change", ["warning"], ts("if (amount «>¦>=» 5) ship();", feature(5))],
  ["a plain branch in a large change", ["note"], ts("if (amount «>¦>=» 5) ship();", feature(120))],
  ["a refusal in a large change", ["warning"], ts(`if (amount «>¦>=» 5) ${no}`, feature(120))],
  ["a silent test of access in a large change", ["warning"], ts("«if (!user.isAdmin) return;¦» wait();", feature(120))],
  ["a silent test of allowed keys", ["note"], ts("«if (!allowedKeys.has(amount)) return;¦» wait();", NEIGHBOUR)],
  ["a loop's count beside other edits", ["note"], ts("for (let i = 0; i < «4¦8»; i++) drain(i);", NEIGHBOUR)],
  ["a loop's count alone", ["warning"], ts("for (let i = 0; i < «4¦8»; i++) drain(i);")],
  ["an optional chain for a test of presence", ["note"], ts(`if («items && items.¦items?.»code !== "A") ${no}`)],
  [
    "a callback that is named next",
    [],
    [
      "open.ts",
      "function open(name, next) { «¦if (closing) return next();» if (!link) return next(new Error()); dial(); }",
    ],
  ],
  ["a complaint that is made more often", [], ts('if (!amount «&&¦||» !items) { console.error("missing"); }')],
  ["a complaint that is made less often", ["warning"], ts('if (amount < 5« || items.late¦») errors.push("no");')],
  ["a step that is taken more often", ["warning"], ts("if (amount «&&¦||» items) { ship(); }")],
  ["masked bits in other words", [], ts(`if ((amount & OPEN) «< 1¦=== 0») ${no}`)],
  ["masked bits against another bound", ["warning"], ts(`if ((amount & OPEN) < «1¦4») ${no}`)],
  ["an optional chain that went", [], ts(`if (!(amount || user.plan«?¦».key)) ${no}`)],
  ["a guard in the place of another", ["note"], ts("if («isCalm()¦isStill()») return «0¦1»;")],
  [
    "a choice of error with two arms",
    [],
    ts("«if (error.known) { throw wrap(error); } else { throw error; }¦throw error;»"),
  ],
  [
    "a condition that changed with the one round it",
    ["note"],
    ts(`if (items.«spent¦large») { if (amount.low« || amount.odd¦») ${no} wait(); }`),
  ],
  ["a loop that stops at its end, or beyond", [], ts("for (; at «!=¦<» amount; ++at) book(at);")],
  [
    "an interface named for access",
    [],
    ["dns.py", "«@zope.interface.implementer(IAuthenticator)\n¦»class Dns:\n    ttl = 1\n"],
  ],
  ["an assertion under __debug__", [], ["pay.py", INSIDE.py("«¦if __debug__:\n    »assert amount > 0")]],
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
