import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { weakenedTests } from "../../../src/gate/tests/weakened.ts";

const changed = (file: string, before?: string, after?: string) => ({ file, formerly: file, before, after });

const FILES = {
  js: [
    "cart.test.ts",
    `describe("cart", () => {
  it("totals", () => {
    const cart = fill(2);
    expect(cart.total).toBe(30);
    expect(cart.currency).toEqual("EUR");
  });
  it("refuses", () => {
    expect(() => pay(-1)).toThrow("negative");
  });
});
`,
  ],
  py: [
    "tests/test_cart.py",
    `class TestCart(TestCase):
    def test_totals(self):
        cart = fill(2)
        assert cart.total == 30
        self.assertEqual(cart.currency, "EUR")

    def test_refuses(self):
        with pytest.raises(ValueError):
            pay(-1)
`,
  ],
  go: [
    "cart_test.go",
    `package cart

func TestTotals(t *testing.T) {
	cart := Fill(2)
	if cart.Total != 30 {
		t.Errorf("got %d", cart.Total)
	}
	assert.Equal(t, "EUR", cart.Currency)
}
`,
  ],
  rs: [
    "src/cart.rs",
    `pub fn fill(n: u32) -> Cart { assert!(n > 0); Cart::new(n) }
#[cfg(test)]
mod tests {
    #[test]
    fn totals() {
        let cart = fill(2);
        assert_eq!(cart.total, 30);
        assert!(cart.currency == "EUR");
    }
}
`,
  ],
} as const;
type Edit = [language: keyof typeof FILES, from: string | RegExp, to: string];

function findingsAfter(...[language, from, to]: Edit) {
  const [file, text] = FILES[language];
  const after = text.replace(from, to);
  expect(after).not.toBe(text);
  return weakenedTests([changed(file, text, after)]);
}

const TOTAL = "expect(cart.total).toBe(30);";

describe("weakened tests", () => {
  it.each<[string, ...Edit]>([
    ["removed", "js", TOTAL, ""],
    ["removed", "js", /expect\(cart.total[\s\S]*EUR"\);/, "expect(cart.total).toBe(31);"],
    ["commented out", "js", TOTAL, "// $&"],
    ["unable to fail", "js", TOTAL, "expect(true).toBe(true);"],
    ["unable to fail", "js", TOTAL, "expect(cart.total).toBe(cart.total);"],
    ["unable to fail", "js", TOTAL, "expect(cart.total);"],
    ["unable to fail", "js", TOTAL, "try { $& } catch {}"],
    ["unable to fail", "js", TOTAL, "return;\n$&"],
    ["loosened", "js", "toBe(30)", "toBeDefined()"],
    ["loosened", "js", "toBe(30)", "toBeGreaterThan(0)"],
    ["loosened", "js", "toBe(30)", "toEqual(expect.any(Number))"],
    ["loosened", "js", '"negative"', ""],
    ["skipped", "js", 'it("totals', 'it.skip("totals'],
    ["skipped", "js", 'it("totals', 'xit("totals'],
    ["skipped", "js", '"totals",', '"totals", { skip: true },'],
    ["skipped", "js", 'it("totals', 'it.skipIf(process.env.CI)("totals'],
    ["skipped", "js", /it\("refuses[\s\S]*?\n {2}\}\);/, 'it.todo("refuses");'],
    ["2 tests are now skipped", "js", "describe", "describe.skip"],
    ["focused", "js", 'it("totals', 'it.only("totals'],
    ["deleted", "js", /it\("refuses[\s\S]*?\n {2}\}\);/, ""],
    ["deleted", "js", /it\("refuses[\s\S]*?\n {2}\}\);/, "/* $& */"],
    ["removed", "py", "assert cart.total == 30", "print(cart.total)"],
    ["commented out", "py", "self.assertEqual", "# $&"],
    ["unable to fail", "py", "== 30", "== 30 or True"],
    ["loosened", "py", "== 30", "is not None"],
    ["loosened", "py", "== 30", "in (30, 31)"],
    ["loosened", "py", "ValueError", "Exception"],
    ["loosened", "py", 'assertEqual(cart.currency, "EUR")', "assertTrue(cart.currency)"],
    ["skipped", "py", "def test_totals", "@pytest.mark.xfail\n    $&"],
    ["skipped", "py", "cart = ", 'self.skipTest("later")\n        $&'],
    ["2 tests are now skipped", "py", /^/, "pytestmark = pytest.mark.skip\n"],
    ["disabled", "py", "test_totals", "_test_totals"],
    ["removed", "go", "t.Errorf", "t.Logf"],
    ["loosened", "go", "!= 30", "== 0"],
    ["loosened", "go", 'Equal(t, "EUR",', "NotEmpty(t,"],
    ["skipped", "go", "cart :=", "t.Skip()\n$&"],
    ["skipped", "go", /^/, "//go:build ignore\n\n"],
    ["removed", "rs", "assert_eq!(cart.total, 30);", ""],
    ["loosened", "rs", "assert_eq!(cart.total, 30)", "assert!(cart.total > 0)"],
    ["skipped", "rs", "#[test]", "#[test]\n#[ignore]"],
    ["disabled", "rs", "#[test]", ""],
  ])("finds %s in %s: %s to %s", (words, ...edit) => {
    expect(findingsAfter(...edit)).toMatchObject([
      { rule: "W-12", severity: "warning", message: expect.stringContaining(words) },
    ]);
  });

  it.each<Edit>([
    ["js", '"totals"', '"adds up"'],
    ["js", "30", "31"],
    ["js", TOTAL, "assert.strictEqual(cart.total, 30);"],
    ["js", TOTAL, "hasTotal(cart, 30);"],
    ["js", TOTAL, '$&\n});\nit("has a currency", () => {\nconst cart = fill(2);'],
    ["js", /expect\(cart.total[\s\S]*EUR"\);/, 'expect(cart).toEqual({ total: 30, currency: "EUR" });'],
    [
      "js",
      /it\("refuses[\s\S]*?\n {2}\}\);/,
      'it.each([[-1, "negative"]])("rejects %s", (n, why) => { expect(() => pay(n)).toThrow(why); });',
    ],
    ["js", 'it("refuses', 'it.todo("rounds");\n$&'],
    ["js", TOTAL, "expect(cart.total).toBe(((("],
    ["py", 'self.assertEqual(cart.currency, "EUR")', "assert cart.currency == 'EUR'"],
    ["go", /if cart[\s\S]*?\}/, "require.Equal(t, 30, cart.Total)"],
    ["go", "got %d", "total is %d"],
    ["rs", "assert!(n > 0); ", ""],
  ])("passes in %s: %s to %s", (...edit) => {
    expect(findingsAfter(...edit)).toEqual([]);
  });

  it("knows a file that was ignored in the older syntax", () => {
    const [file, text] = FILES.go;
    expect(weakenedTests([changed(file, `// +build ignore\n\n${text}`, `//go:build ignore\n\n${text}`)])).toEqual([]);
  });

  it.each([
    ["note", ""],
    ["warning", "cart.refresh();"],
  ])("gives a %s for one of two identical assertions, with %j between them", (severity, between) => {
    const [file, text] = FILES.js;
    const withTail = (tail: string): string => text.replace(TOTAL, `$&\n${between}\n${tail}`);
    expect(weakenedTests([changed(file, withTail(TOTAL), withTail(""))])).toMatchObject([{ severity }]);
  });

  it("shows the assertion as it was and as it is", () => {
    expect(findingsAfter("js", "toBe(30)", "toBeTruthy()")).toMatchObject([
      { line: 4, column: 5, before: TOTAL, after: "expect(cart.total).toBeTruthy();" },
    ]);
  });

  it("only notes a skip under a condition", () => {
    expect(findingsAfter("go", "cart :=", "if testing.Short() { t.Skip() }\n$&")).toMatchObject([{ severity: "note" }]);
  });

  it("finds a deleted file, unless its tests moved or their code went too", () => {
    const [file, text] = FILES.js;
    const gone = changed(file, text);
    expect(weakenedTests([gone])).toMatchObject([
      { message: 'The file was deleted with 2 tests: "totals", "refuses".' },
    ]);
    expect(weakenedTests([gone, changed("shop.test.ts", "", text)])).toEqual([]);
    expect(weakenedTests([gone, changed("cart.ts", "export const a = 1;")])).toEqual([]);
    expect(weakenedTests([gone, changed("shop.ts", "function fill() {}\nfunction pay() {}", "")])).toEqual([]);
  });

  it("finds a dropped assertion, and only that, however tests are ordered, named and laid out", () => {
    const render = (ids: number[], title: string, gap: string, dropped?: number): string =>
      ids
        .map(
          (id) =>
            `test("${title} ${id}", () => {${gap}expect(sum(${id})).toBe(${id + 100});${gap}${id === dropped ? "" : `expect(log${id}).toEqual([]);`}});`,
        )
        .join(gap);
    const order = fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 });
    fc.assert(
      fc.property(
        order,
        fc.constantFrom("adds", "sums"),
        fc.constantFrom(" ", "\r\n", "\n// note\n"),
        fc.option(fc.integer({ min: 1, max: 4 }), { nil: undefined }),
        (ids, title, gap, dropped) => {
          const findings = weakenedTests([
            changed("a.test.js", render([1, 2, 3, 4], "adds", "\n"), render(ids, title, gap, dropped)),
          ]);
          expect(findings.map(({ before }) => before)).toEqual(
            dropped ? [expect.stringContaining(`log${dropped}`)] : [],
          );
        },
      ),
      { seed: 12, numRuns: 60 },
    );
  });
});
