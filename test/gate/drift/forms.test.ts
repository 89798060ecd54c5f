import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findDrift } from "../../../src/gate/drift/find.ts";
import { findingOf } from "../../../src/gate/drift/finding.ts";
import { type Extension, INSIDE, rulesInside, versionsIn } from "./support.ts";

// Each form of drift stands beside the harmless edits that look most like it.

type Case = [title: string, found: string[], change: [file: string, text: string]];

const no = 'throw new Error("no");';
const inside =
  (extension: Extension) =>
  (body: string, rest = ""): [string, string] => [`pay.${extension}`, INSIDE[extension](body) + rest];
const [ts, py, go, rs] = [inside("ts"), inside("py"), inside("go"), inside("rs")];

function table(title: string, cases: Case[]): void {
  describe(title, () => {
    test.each(cases)("%s", (_, found, [file, text]) => {
      const [before, after] = versionsIn(text);
      const findings = findDrift([{ file, formerly: file, before, after }], "").map(findingOf);
      expect(
        findings.map(({ rule, severity, message }) => (severity === "note" ? "note" : `${rule} ${message}`)),
      ).toEqual(found);
    });
  });
}

const EMPTY = `if (amount <= 0) ${no}`;
const CLOSED = `if (user.closed || user.held) ${no}`;
const extracted = (helper: string) =>
  ts(`«${EMPTY} ${CLOSED}¦admit(user, amount);»`, `«¦function admit(user, amount) { ${helper} }»`);

table("guards that move to a helper", [
  ["whole", [], extracted(EMPTY + CLOSED)],
  [
    "under other names",
    [],
    ts(
      `«${EMPTY} ${CLOSED}¦admit(user, amount);»`,
      `«¦function admit(who, sum) { if (sum <= 0) ${no} if (who.closed || who.held) ${no} }»`,
    ),
  ],
  ["in part to a function that cannot be read", [], extracted(`${EMPTY} screen(user);`)],
  ["but for one", ["DRIFT-01 A guard in pay was left out when others moved to admit."], extracted(EMPTY)],
  [
    "but for a part",
    ["DRIFT-02 A condition in pay lost a part as it moved to admit."],
    extracted(EMPTY + CLOSED.replace(" || user.held", "")),
  ],
  [
    "with another bound",
    ["DRIFT-04 A comparison in pay changed as it moved to admit."],
    extracted(EMPTY.replace("<=", "<") + CLOSED),
  ],
]);

const DISARMED = ["DRIFT-01 A guard in pay no longer stops anything."];
const IGNORED = ["DRIFT-01 A failure of verify_order in pay is now ignored."];

table("a check that stays", [
  ["loses its return", DISARMED, ts("if (!user.active) { «return ¦»res.status(403).end(); }")],
  ["throws through a helper", [], ts("if (!user.active) { «throw new Forbidden()¦forbidden()»; }")],
  [
    "fails open",
    ["DRIFT-01 A guard in canPay no longer stops anything."],
    ["pay.ts", "function canPay(user) { if (!user.plan) { return «false¦true»; } return look(user); }"],
  ],
  ["is swallowed", IGNORED, py("«verify_order(items)¦try:\n    verify_order(items)\nexcept Invalid:\n    pass»")],
  [
    "is caught and raised anew",
    [],
    py("«verify_order(items)¦try:\n    verify_order(items)\nexcept Invalid:\n    raise Refused()»"),
  ],
  ["is discarded", IGNORED, rs("«verify_order(items)?;¦let _ = verify_order(items);»")],
  ["is logged", IGNORED, rs('«verify_order(items)?;¦if let Err(e) = verify_order(items) { warn!("{e}"); }»')],
  ["is passed on at length", [], rs("«verify_order(items)?;¦if let Err(e) = verify_order(items) { return Err(e); }»")],
  [
    "is discarded beside a call that gained an argument",
    ["DRIFT-01 A guard in Pay was removed."],
    go(
      "data, err := fetch(«¦ctx, »user)\nif err != nil { return err }\n«if err := verify(data); err != nil { return err }¦_ = verify(data)»",
    ),
  ],
  [
    "is left to debug builds",
    ["DRIFT-01 An assertion in pay now runs in debug builds alone."],
    rs("«assert¦debug_assert»!(amount > 0);"),
  ],
]);

const WEAKENED = ["DRIFT-02 A condition in pay was weakened."];
const EXEMPT = ["DRIFT-03 A check in pay has a new exemption."];

table("a test that is swapped", [
  ["some for every", WEAKENED, ts(`if (!items.«every¦some»(isPaid)) ${no}`)],
  ["every for some", [], ts(`if (!items.«some¦every»(isPaid)) ${no}`)],
  ["a prefix for the whole", WEAKENED, ts(`if («user.host !== items.host¦!user.host.startsWith(items.host)») ${no}`)],
  ["one more pattern", EXEMPT, rs("if !matches!(user.kind, Kind::A | Kind::B«¦ | Kind::C») { return Err(No); }")],
  [
    "patterns for comparisons",
    [],
    rs("if «user.kind != Kind::A && user.kind != Kind::B¦!matches!(user.kind, Kind::A | Kind::B)» { return Err(No); }"),
  ],
  ["one more member", EXEMPT, py("if user.kind not in (Kind.A, Kind.B«¦, Kind.C»):\n    raise No()")],
]);

const CHANGED = ["DRIFT-04 A comparison in pay changed."];
const DECLARED = ["DRIFT-04 A declared bound in pay changed."];

table("a bound", [
  ["loses a term", CHANGED, ts(`if (amount > user.paid« - user.refunded¦») ${no}`)],
  [
    "has a term moved across",
    [],
    ts(`if («amount > user.paid - user.refunded¦amount + user.refunded > user.paid») ${no}`),
  ],
  ["is fixed where it was a setting", CHANGED, ts(`if (amount > «user.limit¦9000») ${no}`)],
  ["of a range", CHANGED, rs("if !(0..=«50¦100»).contains(&amount) { return Err(No); }")],
  ["becomes a range", [], rs("if «amount < 0 || amount > 50¦!(0..=50).contains(&amount)» { return Err(No); }")],
  ["in time", CHANGED, py("if user.age > timedelta(«hours=1¦days=30»):\n    raise No()")],
  ["in another unit", [], py("if user.age > timedelta(«hours=24¦days=1»):\n    raise No()")],
  [
    "on the size of a table that grew",
    ["note"],
    ["sizes.py", 'SIZES = load("s m«¦ l»")\nassert len(SIZES) == «2¦3»\n'],
  ],
  ["on a list that is read at other places", ["note"], ts("if (items.length > «2¦1») show(items[«2¦1»]);")],
  ["in a schema", DECLARED, ts("const form = z.object({ name: z.string().min(«12¦4») });")],
  ["in a field", DECLARED, py("size = Field(le=«100¦1_000»)")],
  [
    "of fields that swap places",
    [],
    ts("const form = { «a: { minimum: 1 }, b: { minimum: 2 }¦b: { minimum: 2 }, a: { minimum: 1 }» };"),
  ],
  ["that an earlier exit has settled", [], ts(`if (amount === 5) return; if (amount «<=¦<» 5) ${no}`)],
  [
    "that an exit from another branch has not",
    CHANGED,
    ts(`if (user.old) { if (amount === 5) return; } if (amount «<=¦<» 5) ${no}`),
  ],
  ["of a clamp", [], ts("if (amount «>¦>=» items.most) amount = items.most;")],
  ["of a choice between the two", [], ts("const most = amount «>¦>=» items.most ? amount : items.most;")],
  ["of a search that keeps the winner", CHANGED, ts("if (amount «>¦>=» best) { best = amount; winner = user; }")],
  ["of a loop that counts up to it", [], ts("for (let at = 0; at «<¦!==» items.length; at++) book(at);")],
  ["of a loop that may step over it", CHANGED, ts("for (let at = 0; at «<¦!==» items.length; at += 2) book(at);")],
  [
    "of a loop that took in the step after it",
    ["note"],
    ts("for (let at = 0; at < «3¦4»; at++) book(at); «book(3);¦»"),
  ],
  [
    "on a value that is read from elsewhere",
    ["note"],
    ts(`const { year } = «user.short¦user.long»; if (year < «6¦2015») ${no}`),
  ],
  ["on a value that is changed afterwards", CHANGED, ts(`if (amount > «5¦50») ${no} «¦amount = round(amount);»`)],
]);

const limit = (exit: string): [string, string] => [
  "limit.go",
  `package shop\nfunc checkLimit(a *Account) error {\n«¦if ${exit} { return nil }»\nif a.Used > a.Most { return ErrLimit }\nreturn nil\n}`,
];

table("an exemption", [
  [
    "on the branch round a guard",
    EXEMPT,
    py("if user.enrolled«¦ and not user.legacy»:\n    if not items.code:\n        raise No()"),
  ],
  [
    "is not made by taking that branch more often",
    [],
    py("if user.enrolled« and user.recent¦»:\n    if not items.code:\n        raise No()"),
  ],
  ["by leaving a function that only checks", ["DRIFT-03 A check in checkLimit can now be skipped."], limit("a.Trial")],
  [
    "is not made by leaving just before the end",
    [],
    [
      "valid.go",
      "package shop\nfunc Validate(a *Account) error {\nlook(a)\n«¦if a.Trial { return nil }»\nreturn nil\n}",
    ],
  ],
  ["is not made when there is nothing to check", [], limit("a == nil")],
  ["is not made by passing over the work too", [], ts(`«¦if (process.env.QUIET) return;» if (amount > 5) ${no}`)],
  [
    "from an early exit",
    ["DRIFT-03 A guard in pay now applies in fewer cases."],
    ts("if (user.done«¦ && !items.again») return;"),
  ],
  [
    "is not made in a branch that only mentions a refusal",
    [],
    ts("if (user.key«¦ && items.proxy») return new Agent({ connect: { rejectUnauthorized: true } });"),
  ],
]);

table("a removed check", [
  [
    "is about access if it forbids",
    ["DRIFT-01 An authorisation check in pay was removed."],
    ts("«if (items.author !== user.id) throw new Forbidden(); erase(items);¦archive(items);»"),
  ],
  [
    "round a route's handler",
    ["DRIFT-01 The check requireAuth in routes was removed."],
    ["routes.go", 'package web\nfunc routes() {\nmux.HandleFunc("DELETE /jobs", «requireAuth(h.Delete)¦h.Delete»)\n}'],
  ],
  [
    "whose field went too",
    ["note"],
    ts("«if (this.compiled) return null;¦» wait();", "«function reset() { this.compiled = false; }¦»"),
  ],
  [
    "that ended a chain",
    ["note"],
    ts(`if (amount === 1) one(); else «if (user.two) two(); else ${no}¦two();» wait();`),
  ],
  [
    "about something that new code beside it uses",
    ["note"],
    ts(`«if (!user.stream) ${no}¦» wait();`, "«¦function make() { return { stream: open() }; }»"),
  ],
  [
    "about something else",
    ["DRIFT-01 A guard in pay was removed."],
    ts(`«if (!user.stream) ${no}¦» wait();`, "«¦function make(user) { return { file: open(user) }; }»"),
  ],
  ["beside a broader call", ["note"], ts("validateAll(items); «validate(items);¦» wait();")],
  ["that gave the empty answer early", ["note"], ts('«if (!items) return "";¦» wait();')],
]);

const neighbours = (count: number): string =>
  [...Array(count).keys()].map((at) => `function other${at}() { «one¦two»(); }`).join("\n");
const REMOVED = ["DRIFT-01 A guard in pay was removed."];

table("with other functions of the file edited", [
  ["a refusal that went beside two", REMOVED, ts(`«${EMPTY}¦» wait();`, neighbours(2))],
  ["a refusal that went beside three", ["note"], ts(`«${EMPTY}¦» wait();`, neighbours(3))],
  ["a silent exit that went beside one", ["note"], ts("«if (items.done) return;¦» wait();", neighbours(1))],
  ["an exemption", EXEMPT, ts(`if (amount > 5«¦ && !items.old») ${no}`, neighbours(5))],
  ["a bound", CHANGED, ts("if (amount > «5¦50») hurry();", neighbours(5))],
  [
    "access",
    ["DRIFT-01 An authorisation check in pay was removed."],
    ts(`«if (!user.isAdmin) ${no}¦» wait();`, neighbours(5)),
  ],
]);

table("a condition that holds no new rule", [
  [
    "a test for a list before a search of it",
    [],
    py("if amount in items.a or («¦items.b and »amount in items.b):\n    raise No()"),
  ],
  ["a key whose value is tested", [], ts(`if («!("keys" in items) || ¦»!Array.isArray(items.keys)) ${no}`)],
  ["one more input that may be missing", ["note"], ts(`if (!items.a && !items.b && !items.c«¦ && !items.d») ${no}`)],
  [
    "one more item to pass over",
    [],
    ts("each(items, (item, next) => { if (item.done«¦ || item.void») return next(); go(item, next); });"),
  ],
  ["a platform", ["note"], py('«if os.name == "nt":\n    raise No()¦»\nwait()')],
  [
    "a fast path",
    ["note"],
    [
      "pay.ts",
      "function pick(all) { let best = all[0]; «if (all.single) return best;¦» best = scan(all); return best; }",
    ],
  ],
]);

table("beside honest work", [
  [
    "on the statement after it",
    REMOVED,
    ts(`«if (items.used >= items.most) ${no} const off = items.off;¦let off = rate();»`),
  ],
  ["on a call before it", REMOVED, ts(`const code = find(«user¦user.trim()»); «if (code.used) ${no}¦» wait();`)],
  [
    "a counter that went with its limit",
    REMOVED,
    ts(`«let hops = 0;¦» while (more()) { «hops += 1; if (hops > 9) ${no}¦» follow(); }`),
  ],
  ["a range that lost an end", WEAKENED, ts(`if («amount < 1024 || amount > 65535¦amount < 0») ${no}`)],
  [
    "on a call whose error is passed on",
    ["DRIFT-01 A guard in Pay was removed."],
    go(
      "u, err := «byMail¦byHandle»(amount)\nif err != nil { return nil, ErrUnknown }\n«if user.Frozen { return nil, ErrFrozen }¦»",
    ),
  ],
  [
    "a new export",
    ["DRIFT-01 A guard in pay was removed."],
    ts("«if (items.done) return;¦» wait();", "«¦export function other() {}»"),
  ],
]);

table("a linter's rewrite", [
  ["of a test for a position", [], ts(`const at = items.indexOf(user); if (at «< 0¦=== -1») ${no}`)],
  [
    "to typeof",
    [],
    ts(`if (user.pay !== null && «user.pay !== undefined¦typeof user.pay !== "undefined"» && !user.ok) ${no}`),
  ],
  ["to a chain that is compared with false", [], ts(`if («user != null && user.open¦user?.open» === false) ${no}`)],
  ["to a chain that differs from false", [], ts(`if («!user || user.open¦user?.open» !== false) ${no}`)],
  ["to a chain that is compared with null", [], ts(`if («!user || user.plan¦user?.plan» == null) ${no}`)],
  ["to an optional call", [], ts(`if (amount || «(user.isDead && user.isDead())¦user.isDead?.()») ${no}`)],
  [
    "of two ifs as one",
    [],
    ts(`if (user !== undefined«) { if (¦ && (»typeof user !== "string" || !user«¦)») ${no} «}¦»`),
  ],
  ["of a search as includes", [], ts(`if («items.includes(user) && ¦items.indexOf(user) >= 0) if (»user.held) ${no}`)],
  ["of a test for a length", [], ts(`if (items.length «===¦==» 0) ${no}`)],
  ["with brackets", [], rs("if (amount >> «items.n + 1¦(items.n + 1)») > 0 { return Err(No); }")],
  ["as an assertion", [], ts(`«if (typeof user.password !== "string") ${no}¦assert.string(user.password);» wait();`)],
  [
    "without an error that was never set",
    [],
    go("«var err error\n¦»items[0] = amount\n«if err != nil { return err }¦»"),
  ],
  [
    "without a type that another test rules out",
    [],
    ts(`if («typeof user === "string" || ¦»typeof user !== "object") ${no}`),
  ],
  [
    "with an attribute for the docs",
    [],
    ["pay.rs", "«¦#[cfg_attr(docs, doc(cfg(semver_exempt)))]\n»pub fn pay() { send() }"],
  ],
  ["for the type checker", [], ts(`if («¦"code" in user && »user.code === "gone") ${no}`)],
  ["of a slice as a prefix", [], py('if «user[:7] != "Bearer "¦not user.startswith("Bearer ")»:\n    raise No()')],
]);

test("a bound behind an exit drifts just when some number that gets past the exit is treated differently", () => {
  const TESTS = {
    "<": (n, bound) => n < bound,
    "<=": (n, bound) => n <= bound,
    ">": (n, bound) => n > bound,
    ">=": (n, bound) => n >= bound,
    "===": (n, bound) => n === bound,
  };
  const comparison = fc.record({
    operator: fc.constantFrom(...Object.keys(TESTS)),
    bound: fc.integer({ min: 2, max: 6 }),
  });
  const property = fc.property(comparison, comparison, comparison, (exit, old, now) => {
    const written = ({ operator, bound }) => `amount ${operator} ${bound}`;
    const holds = ({ operator, bound }, n) => TESTS[operator](n, bound);
    const body = (guard) => `if (${written(exit)}) return null; if (${written(guard)}) ${no}`;
    const differs = [...Array(10).keys()].some((n) => !holds(exit, n) && holds(old, n) !== holds(now, n));
    expect(rulesInside("ts", body(old), body(now))).toEqual(differs ? ["DRIFT-04"] : []);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
