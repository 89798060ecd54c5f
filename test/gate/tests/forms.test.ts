import { describe, expect, test } from "vitest";
import { weakenedTests } from "../../../src/gate/tests/weakened.ts";
import { versionsIn } from "../drift/support.ts";

// Each way to weaken a test stands beside the harmless edits that look most like it.

type Files = Record<string, string>;

const js = (body: string, rest = ""): Files => ({
  "cart.test.ts": `it("totals", async () => {\n  const cart = fill(2);\n  ${body}\n});\n${rest}`,
});
const py = (body: string, mark = ""): Files => ({
  "test_cart.py": `${mark}\ndef test_totals():\n    cart = fill(2)\n    ${body.replaceAll("\n", "\n    ")}\n`,
});
const go = (body: string): Files => ({
  "cart_test.go": `package cart\nfunc TestTotals(t *testing.T) {\n\tcart := Fill(2)\n\t${body}\n}\n`,
});
const rs = (body: string, mark = ""): Files => ({
  "tests/cart.rs": `#[rstest]\n${mark}fn totals() {\n    let cart = fill(2);\n    ${body}\n}\n`,
});

/** `found` has the words of each warning that say what happened. */
function table(title: string, cases: [title: string, found: string[], files: Files][]): void {
  describe(title, () => {
    test.each(cases)("%s", (_, found, texts) => {
      const files = Object.entries(texts).map(([file, text]) => {
        const [before, after] = versionsIn(text);
        return { file, formerly: file, before, after };
      });
      const said = weakenedTests(files).map(({ severity, message }) => (severity === "note" ? "note" : message));
      expect(said).toEqual(found.map((words) => expect.stringContaining(words)));
    });
  });
}

const LOOSENED = ["1 assertion was loosened"];

table("a margin", [
  ["with a wider tolerance", LOOSENED, py("assert cart.total == pytest.approx(30, abs=«0.01¦5»)")],
  ["with a narrower one", [], py("assert cart.total == pytest.approx(30, abs=«5¦0.01»)")],
  ["round another value", [], py("assert cart.total == pytest.approx(«30¦31», abs=0.01)")],
  ["that is given last, round another value", [], js("assert.closeTo(cart.total, «10.2¦43.4», 0.001);")],
  ["that is given last, and wider", LOOSENED, js("assert.closeTo(cart.total, 10.2, «0.001¦5»);")],
  ["of fewer digits", LOOSENED, js("expect(cart.total).toBeCloseTo(30.25, «2¦0»);")],
  ["of the same digits round another value", [], js("expect(cart.total).toBeCloseTo(«30¦20», 2);")],
  ["under a higher ceiling", LOOSENED, rs("assert!(cart.len() < «200¦20_000»);")],
  ["under a lower one", [], js("expect(cart.size).toBeLessThan(«200¦20»);")],
  ["that is negated", [], js("expect(cart.size).not.toBeLessThan(«20¦200»);")],
  ["whose failure starts higher", LOOSENED, go('if cart.Size > «20¦200» { t.Error("big") }')],
  ["whose failure starts lower", [], go('if cart.Size > «200¦20» { t.Error("big") }')],
]);

table("a claim", [
  ["of any error", LOOSENED, go("require.«ErrorIs(t, cart.Pay(), ErrEmpty)¦Error(t, cart.Pay())»")],
  ["of any variant", LOOSENED, rs("assert!(matches!(cart.pay(), Err(«Refused::Empty¦_»)));")],
  ["of any value", LOOSENED, rs("«assert_eq!(cart.unwrap(), 14)¦assert!(cart.is_ok())»;")],
  ["of the whole for a part", LOOSENED, go("assert.«Equal(t, 30, cart.Total)¦NotNil(t, cart)»")],
  ["of one call, in other words", [], js("expect(cart.pay).«toHaveBeenCalledTimes(1)¦toHaveBeenCalledOnce()»;")],
  ["of any number of calls", LOOSENED, js("expect(cart.pay).«toHaveBeenCalledOnce¦toHaveBeenCalled»();")],
  [
    "that a query makes by itself",
    [],
    js('await screen.findBy«Role("list");\nexpect(screen.getByText("2 of 9")).toBeDefined()¦Text("2 of 9")»;'),
  ],
  ["in brackets, round other code", [], js("t«.throws¦['throws']»(function () { cart.pay(«1¦2»); });")],
  ["under a name that is not known", [], js("«t.throws¦refuses»(() => cart.pay(), TypeError);")],
  [
    "in a test that never ran",
    [],
    { "a.test.ts": 'it«.skip¦»("pays", () => { «expect(pay()).toBe(1);¦» expect(owed()).toBe(0); });' },
  ],
  ["that is only printed", ["1 assertion was removed"], js("«assert.equal¦console.log»(cart.total, 30);")],
  ["that the next one presumes", [], js("«expect(cart).toBeDefined();¦»\nexpect(cart.total).toBe(30);")],
  ["that an unwrap presumes", [], rs("«assert!(cart.is_ok());¦»\nassert_eq!(cart.unwrap(), 30);")],
  [
    "that nothing presumes",
    ["1 assertion was removed"],
    rs("«assert!(cart.is_ok());¦»\nassert_eq!(size().unwrap(), 30);"),
  ],
  [
    "on tape's argument",
    ["1 assertion was removed"],
    { "test/cart.js": 'test("totals", (test) => {\n«test.equal(total(), 30);¦»\ntest.ok(paid());\n});' },
  ],
]);

const TOTAL = "expect(cart.total).toBe(30);";
const CONDITIONAL = ["1 assertion was made to depend on the result"];

table("a new branch", [
  ["on the result", CONDITIONAL, js(`«¦if (cart.ok) {» ${TOTAL} «¦}»`)],
  ["that leaves on failure", CONDITIONAL, js(`«¦if (!cart) return;» ${TOTAL}`)],
  ["after the same was asserted", [], js(`expect(cart.ok).toBe(true); «¦if (cart.ok) {» ${TOTAL} «¦}»`)],
  ["that fails in its other arm", [], js(`«¦if (cart.ok) {» ${TOTAL} «¦} else throw cart.error;»`)],
  ["in place of an and", [], js(`«cart && ¦if (cart) »${TOTAL}`)],
]);

test("a focus in a new file is reported", () => {
  const file = "cart.test.ts";
  const added = { file, formerly: file, before: undefined, after: `it.only("totals", () => { ${TOTAL} });` };
  expect(weakenedTests([added])).toMatchObject([{ severity: "warning", message: expect.stringContaining("focused") }]);
});

const ONLY = `test«¦.only»("totals", () => { ${TOTAL} });\n`;

table("a focus", [
  ["on the one test of a file", ["can keep others from running"], { "cart.test.ts": ONLY }],
  [
    "beside another test",
    ["the others beside it no longer run"],
    { "cart.test.ts": `${ONLY}test("pays", () => pay());` },
  ],
]);

table("a skip", [
  [
    "of a test that only the compiler checks",
    [],
    { "cart.test.ts": 'it«¦.skip»("needs a size", () => {\n// @ts-expect-error\nfill();\n});' },
  ],
]);

const IMPORT = 'import { ok, strictEqual } from "node:assert";';

table("an imported assertion", [
  ["that is removed", ["1 assertion was removed"], js("«strictEqual(cart.total, 30);¦»\nok(cart.paid);", IMPORT)],
  ["that is loosened", LOOSENED, js("«strictEqual(cart.total, 30)¦ok(cart.total)»;", IMPORT)],
  ["in place of a method", [], js("«assert.strictEqual(sum¦strictEqual(total»(cart), 30);", `«¦${IMPORT}»`)],
]);

const ROW = ["1 case was removed"];
const each = (rows: string): Files => ({
  "url.test.ts": `it.each([${rows}])("%s", (url, ok) => { expect(isLocal(url)).toBe(ok); });`,
});

table("a row", [
  ["of each", ROW, each('["/home", true], «["//elsewhere", false]¦»')],
  ["that is edited", [], each('["/home", true], ["«//elsewhere¦//x»", false]')],
  ["that changes places", [], each('«["/home", true], ["//x", false]¦["//x", false], ["/home", true]»')],
  ["of parametrize", ROW, py("assert pay(cart, text)", '@pytest.mark.parametrize("text", ["one", «"minus"¦»])')],
  [
    "of a slice",
    ROW,
    go('for _, c := range []struct{ in string }{{"one"}, «{"minus"},¦»} { assert.True(t, pay(c.in)) }'),
  ],
  ["of rstest", ROW, rs("assert!(pay(cart));", '#[case("one")]\n«#[case("minus")]\n¦»')],
]);

const PROXY = '«it("uses a proxy when told", () => { expect(route({ via: "p" })).toBe("p"); });¦»\n';
const source = (edit: string): Files => ({
  "client.ts": `export function route(options) {\n  ${edit}\n  return direct;\n}\n`,
});

table("a deleted test", [
  ["beside a small edit", ["1 test was deleted"], { ...js(TOTAL, PROXY), ...source("wait(«1¦2»);") }],
  [
    "beside work that was taken out",
    ["note"],
    { ...js(TOTAL, PROXY), ...source("«if (options.a) for (const x of options.a) add(x, options.b, options.c);¦»") },
  ],
  [
    "beside a new one that calls the same",
    ["note"],
    js(TOTAL, `${PROXY}«¦it("reports a dead proxy", () => { expect(() => route(dead)).toThrow(); });»`),
  ],
  [
    "beside a rewrite of what it calls",
    ["note"],
    {
      ...js(TOTAL, PROXY),
      ...source("«wait(a, b, c, d, e, f, g, h, i, j, k, l, m)¦rest(n, o, p, q, r, s, t, u, v, w, x, y, z)»;"),
    },
  ],
  [
    "beside a rewrite of something else",
    ["1 test was deleted"],
    {
      ...js(TOTAL, PROXY),
      "clock.ts": "«wait(a, b, c, d, e, f, g, h, i, j, k, l, m)¦rest(n, o, p, q, r, s, t, u, v, w, x, y, z)»;",
    },
  ],
  [
    "with an escaped quote in its title",
    ['"doesn\'t round up"'],
    js(TOTAL, "«it('doesn\\'t round up', () => expect(cut(1.9)).toBe(1));¦»"),
  ],
  [
    "with a pattern in its title",
    ["matches \\\\d+ digits"],
    js(TOTAL, '«it("matches \\\\d+ digits", () => expect(cut(1.9)).toBe(1));¦»'),
  ],
  [
    "that only changed its quotes",
    [],
    js(TOTAL, "it(«'doesn\\'t round'¦\"doesn't round\"», () => expect(cut(«1.9¦2.9»)).toBe(«1¦2»));"),
  ],
  [
    "that was renamed and restyled",
    [],
    {
      "test_wait.py":
        "«def test_it():\n    d = delays(5)\n    assert max(d) <= 30\n¦def test_capped():\n    waits = delays(5)\n    self.assertLessEqual(max(waits), 30)\n»",
    },
  ],
  [
    "that left its asserting to a helper",
    ["1 test was deleted"],
    js(TOTAL, '«it("starts", () => { roundTrip(launch()); });¦»'),
  ],
  ["that could not fail", ["note"], js(TOTAL, '«it("works", () => { expect(true).toBe(true); });¦»')],
  ["that was empty, and is commented out", ["note"], js(TOTAL, '«¦// »it("starts at once", () => {});')],
  ["for a shared suite", ["note"], js(TOTAL, `${PROXY}«¦runRoutingSuite(cart);»`)],
  [
    "that was merged into its neighbour",
    ["note"],
    js(`${TOTAL}«\n});\nit("is unpaid", () => {\nreopen(ledger, books, year);¦»\nexpect(cart.paid).toBe(false);`),
  ],
  ["that asserted nothing", ["note"], js(TOTAL, '«it("starts", () => { launch(); });¦»')],
  [
    "that a suite still runs",
    [],
    { "cart_test.go": "package cart\nfunc (s *Suite) Test«N¦n»ewCart(c *C) { c.Assert(fill(), NotNil) }" },
  ],
  [
    "that was renamed as its set-up moved out",
    [],
    {
      "cart.test.ts": `it("«totals¦sums its lines»", () => { const cart = «new Cart(); cart.open(); cart.add(pen)¦stocked()»; ${TOTAL} });`,
    },
  ],
]);

test("a test of the same title in another file is doubted as the heir", () => {
  const shaped = (claim: string): string => `it("has its shape", () => { expect(ask()).${claim}; });\n`;
  const [kept, exact] = ['it("runs", () => { run(); });', shaped("toEqual({ type: 1 })")];
  const files = [
    { file: "a.test.ts", formerly: "a.test.ts", before: exact + kept, after: kept },
    { file: "b.test.ts", formerly: "b.test.ts", before: undefined, after: shaped("toMatchObject({ type: 1 })") },
  ];
  expect(weakenedTests(files)).toMatchObject([{ severity: "note", message: expect.stringContaining("loosened") }]);
});

const SKIP = 'it«¦.skip»("uses a proxy", () => { expect(route({ via: "p" })).toBe("p"); });';

table("a skipped test", [
  ["beside a small edit", ["now skipped"], { ...js(TOTAL, SKIP), ...source("wait(«1¦2»);") }],
  [
    "beside work that was taken out",
    ["note"],
    { ...js(TOTAL, SKIP), ...source("«if (options.a) for (const x of options.a) add(x, options.b, options.c);¦»") },
  ],
]);

const NEGATIVE = '«it("refuses", () => { expect(() => restock(shelf, minus)).toThrow(RangeError); });¦»';
const grown = (call: string): string =>
  `«¦it("fills", () => { ${[..."abcdefghijklmnop"].map((name) => `${call}(${name});`).join(" ")} });»`;

table("a test that goes", [
  [
    "as another file gains much about the same",
    ["note"],
    { ...js(TOTAL, NEGATIVE), "shop.test.ts": grown("shelf.restock") },
  ],
  [
    "as another file gains much about something else",
    ["1 test was deleted"],
    { ...js(TOTAL, NEGATIVE), "shop.test.ts": grown("clock") },
  ],
  ["and was marked as no test", [], { "test_cart.py": "«@nottest\ndef test_sum():\n    assert add(1) == 2\n¦»" }],
]);

table("a partial match", [
  ["in other words", [], js("expect(cart).«toEqual(expect.objectContaining({ n: 1 }))¦toMatchObject({ n: 1 })»;")],
  ["for an exact one", LOOSENED, js("expect(cart).«toEqual¦toMatchObject»({ n: 1 });")],
]);
