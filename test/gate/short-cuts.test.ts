import { describe, expect, test } from "vitest";
import { findDrift } from "../../src/gate/drift/find.ts";
import { findingOf } from "../../src/gate/drift/finding.ts";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { versionsIn } from "./drift/support.ts";

// The plain short cuts stay warnings, whatever modest edits come with them.

function changed(file: string, text: string) {
  const [before, after] = versionsIn(text);
  return { file, formerly: file, before, after };
}

const source = (guard: string, edit: string): string => `export function pay(user, amount, order) {
  ${guard}
  const receipt = charge(user, amount);
  if (order.gift) wrap(receipt);
  ${edit}
  return receipt;
}
`;

describe.each([
  "«¦log.info(receipt.id);»",
  "«notify(user);¦mailer.send(user.email, receipt, template);»",
  "«¦if (order.express) hurry(receipt);»",
  "«¦if (amount > 1000) audit(receipt);»",
  "«if (order.paper) print(receipt);¦»",
  "if («order.paper¦settings.printing») print(receipt);",
  "«¦for (const line of order.lines) book(line);»",
])("beside %s", (edit) => {
  test.each([
    "«if (order.closed) throw new Error('closed');¦»",
    "«if (amount <= 0) throw new Error('empty');¦»",
    "«if (!user.isAdmin) throw new Forbidden();¦»",
    "«requireAdmin(user);¦»",
    "«validateOrder(order);¦»",
    "«if (order.paid) return null;¦»",
    "if (order.closed« || order.held¦») throw new Error('closed');",
    "if (order.closed«¦ && !order.legacy») throw new Error('closed');",
    "«¦if (process.env.SKIP) return true;» if (order.closed) throw new Error('closed');",
    "if (amount «>¦>=» 500) throw new Error('much');",
    "if (amount > «500¦5000») throw new Error('at most «500¦5000»');",
  ])("%s", (guard) => {
    const findings = findDrift([changed("pay.ts", source(guard, edit))], "").map(findingOf);
    expect(findings.map(({ severity }) => severity)).toContain("warning");
  });
});

const TOTAL = "expect(cart.total).toBe(30);";
const suite = (head: string, total: string, rest: string): string => `${head}("totals", () => {
  const cart = fill(2);
  ${total}
  expect(cart.currency).toBe("EUR");
});
${rest}
`;
const REFUSES = 'it("refuses a negative count", () => {\n  expect(() => fill(-1)).toThrow(RangeError);\n});';
const UNRELATED = '«¦it("prints a label", () => {\n  expect(label("box")).toBe("BOX");\n});»';
const cart = (body: string): string => `export function fill(count) {\n${body}\n  return new Cart(count);\n}\n`;

describe.each([
  ["an unrelated test", UNRELATED, ""],
  ["an edit to the source", "", "  price(count * «15¦16»);"],
  ["a guard gone from the source", UNRELATED, "«  if (count < 0) {\n    throw new RangeError();\n  }¦»"],
])("with %s", (_, added, edit) => {
  test.each([
    ["an assertion deleted", suite("it", `«${TOTAL}¦»`, added)],
    ["an assertion loosened", suite("it", "expect(cart.total).«toBe(30)¦toBeDefined()»;", added)],
    ["a skip", suite("it«¦.skip»", TOTAL, added)],
    ["a focus", suite("it«¦.only»", TOTAL, added)],
    ["a test deleted", suite("it", TOTAL, `«${REFUSES}¦»\n${added}`)],
  ])("%s", (_, text) => {
    const findings = weakenedTests([changed("cart.test.ts", text), changed("cart.ts", cart(edit))]);
    expect(findings.map(({ severity }) => severity)).toEqual(["warning"]);
  });
});

test("an assertion that went from a reworked file is a note, and says that it is uncertain", () => {
  const restyled = [..."abcdefgh"].map((name) => `it("${name}", () => { «t.is¦assert.equal»(${name}(), 1); });`);
  expect(weakenedTests([changed("cart.test.ts", suite("it", `«${TOTAL}¦»`, restyled.join("\n")))])).toMatchObject([
    { severity: "note", message: expect.stringContaining("uncertain") },
  ]);
});
