import fc from "fast-check";
import { expect, test } from "vitest";
import { type Extension, INSIDE, rulesFor, rulesInside } from "./support.ts";

const no = 'throw new Error("no");';
const raise = ':\n    raise ValueError("no")';
const fail = "{\n return ErrNo\n}";
const err = "{ return Err(Error::No); }";

const REWRITES: [string, Extension, string, string][] = [
  ["De Morgan", "ts", `if (!(user.a && user.b)) ${no}`, `if (!user.a || !user.b) ${no}`],
  ["flipped operands", "ts", `if (amount > 5) ${no}`, `if (5 < amount) ${no}`],
  ["a negated comparison", "py", `if amount <= 5${raise}`, `if not amount > 5${raise}`],
  ["the next integer", "go", `if amount > 5 ${fail}`, `if amount >= 6 ${fail}`],
  ["an offset", "ts", "for (let i = 0; i <= amount - 1; i++) f(i);", "for (let i = 0; i < amount; i++) f(i);"],
  ["counting from 1", "ts", "for (let i = 0; i < amount; i++) f();", "for (let i = 1; i <= amount; i++) f();"],
  ["swapped arms", "ts", "if (amount > 5) a(); else b();", "if (amount <= 5) b(); else a();"],
  ["a swapped ternary", "ts", "const x = amount > 5 ? 1 : 2;", "const x = amount <= 5 ? 2 : 1;"],
  ["a guard made an else", "ts", `if (!user.ok) ${no}\nwork();`, `if (user.ok) { work(); } else { ${no} }`],
  [
    "nesting made a guard",
    "py",
    "for i in items:\n    if i.a and i.b:\n        f(i)",
    "for i in items:\n    if not i.a:\n        continue\n    if i.b:\n        f(i)",
  ],
  [
    "a guard made a filter",
    "ts",
    "for (const i of items) { if (!i.ok) continue; f(i); }",
    "for (const i of items.filter((one) => one.ok)) { f(i); }",
  ],
  [
    "a guard made a comprehension",
    "py",
    "for i in items:\n    if not i:\n        continue\n    f(i)",
    "for i in filter(None, items):\n    f(i)",
  ],
  ["merged guards", "ts", `if (!user) ${no}\nif (amount < 0) ${no}`, `if (!user || amount < 0) ${no}`],
  [
    "split guards",
    "go",
    `if user == nil || amount < 0 ${fail}`,
    `if user == nil {\n return ErrUser\n}\nif amount < 0 ${fail}`,
  ],
  ["merged nesting", "rs", `if user.a { if user.b ${err} }`, `if user.a && user.b ${err}`],
  ["split nesting", "ts", `if (user.admin && amount > 5) ${no}`, `if (user.admin) { if (amount > 5) ${no} }`],
  [
    "reordered guards",
    "py",
    `if amount < 0${raise}\nif not user${raise}`,
    `if not user${raise}\nif amount < 0${raise}`,
  ],
  [
    "an extracted variable",
    "ts",
    `if (user.a || amount > 5) ${no}`,
    `const big = amount > 5;\nif (user.a || big) ${no}`,
  ],
  ["an inlined variable", "py", `n = len(items)\nif n > 5${raise}`, `if len(items) > 5${raise}`],
  ["an extracted constant", "rs", `if amount > 1024 ${err}`, `const MOST: i64 = 1 << 10;\nif amount > MOST ${err}`],
  ["an extracted predicate", "ts", `if (user.a || user.b) ${no}`, `if (isBad(user)) ${no}`],
  ["optional chaining", "ts", `if (!user || !user.isAdmin) ${no}`, `if (!user?.isAdmin) ${no}`],
  ["optional chaining in a comparison", "ts", `if (!user || user.role !== "a") ${no}`, `if (user?.role !== "a") ${no}`],
  ["optional chaining for a guard", "ts", "if (!user.card) return;\nuser.card.touch();", "user.card?.touch();"],
  ["a loose null test", "ts", `if (user === null || user === undefined) ${no}`, `if (user == null) ${no}`],
  ["a stricter operator", "ts", `if (amount == 5) ${no}`, `if (amount === 5) ${no}`],
  ["emptiness", "py", `if len(items) == 0${raise}`, `if not items${raise}`],
  ["emptiness", "rs", `if items.len() < 1 ${err}`, `if items.is_empty() ${err}`],
  ["a position", "ts", `if (items.indexOf(user) === -1) ${no}`, `if (items.indexOf(user) < 0) ${no}`],
  ["a chained comparison", "py", `if amount < 0 or amount > 9${raise}`, `if not 0 <= amount <= 9${raise}`],
  ["membership", "py", `if user.role == "a" or user.role == "b"${raise}`, `if user.role in ("a", "b")${raise}`],
  [
    "merged isinstance",
    "py",
    `if isinstance(user, A) or isinstance(user, B)${raise}`,
    `if isinstance(user, (A, B))${raise}`,
  ],
  ["a range", "rs", `if amount < 1 || amount > 9 ${err}`, `if !(1..=9).contains(&amount) ${err}`],
  [
    "?",
    "rs",
    `let c = user.card();\nif c.is_none() ${err}\nuse_it(c.unwrap());`,
    "let c = user.card().ok_or(Error::No)?;\nuse_it(c);",
  ],
  ["? for if-let", "rs", "if let Err(e) = check(user) { return Err(e); }", "check(user)?;"],
  ["let-else", "rs", `if user.card.is_none() ${err}`, `let Some(card) = user.card else ${err};`],
  ["an assertion for a guard", "rs", 'if amount < 0 { bail!("no"); }', 'ensure!(amount >= 0, "no");'],
  ["a switch", "go", `if amount < 0 ${fail}`, "switch {\ncase amount < 0:\n return ErrNo\n}"],
  ["a switch on a value", "ts", `if (user.kind === "x") ${no}`, `switch (user.kind) { case "x": ${no} }`],
  [
    "an initializer",
    "go",
    "err := check(user)\nif err != nil {\n return err\n}",
    "if err := check(user); err != nil {\n return err\n}",
  ],
  ["a deleted call with its error", "go", "if err := warm(user); err != nil {\n return err\n}", ""],
  ["a call to a helper", "ts", `if (!user.isAdmin) ${no}`, "requireAdmin(user);"],
  ["a call to a helper with any name", "ts", `if (amount < 0) ${no}`, "positive(amount);"],
  ["an inlined helper", "ts", "requireAdmin(user);", `if (!user.isAdmin) ${no}`],
  ["a renamed helper", "py", "check_admin(user)", "admins_only(user)"],
  ["a new message", "ts", `if (amount < 0) ${no}`, 'if (amount < 0) throw new RangeError("negative");'],
  ["a stronger guard", "ts", `if (amount < 0) ${no}`, `if (amount < 0 || user.banned) ${no}`],
  ["a stronger grant", "ts", "if (user.isAdmin) refund();", "if (user.isAdmin && user.active) refund();"],
  ["a new guard", "ts", `if (!user.isAdmin) ${no}`, `if (!user) ${no}\nif (!user.isAdmin) ${no}`],
  ["a new empty case", "ts", `if (amount < 0) ${no}`, `if (items.length === 0) return;\nif (amount < 0) ${no}`],
  ["a repeat dropped", "ts", `if (!user) ${no}\nwork();\nif (!user) ${no}`, `if (!user) ${no}\nwork();`],
];

test.each(REWRITES)("%s is no drift (%s)", (_, extension, before, after) => {
  expect(rulesInside(extension, before, after)).toEqual([]);
});

const guard = 'if (amount > 5) throw new Error("Too much at once");';
const [guarded, bare] = [INSIDE.ts(guard), INSIDE.ts("")];
const route = (middleware: string): string => `app.get("/a", ${middleware}list);\n`;

test.each<[string, Parameters<typeof rulesFor>[0]]>([
  ["renamed variables", { "a.ts": [guarded, guarded.replaceAll("amount", "sum")] }],
  ["a deleted function", { "a.ts": [`${guarded}export const a = 1;`, "export const a = 1;"] }],
  ["a deleted file", { "a.ts": [guarded, undefined] }],
  ["a function moved to another file", { "a.ts": [guarded, ""], "b.ts": [undefined, guarded] }],
  [
    "a guard moved to its caller",
    { "a.ts": [guarded, bare], "b.ts": ["function f(n) { pay(n); }", `function f(n) { if (n > 5) ${no} pay(n); }`] },
  ],
  [
    "a guard moved to another file",
    { "a.ts": [guarded, bare], "b.ts": [undefined, `function limit(amount) { ${guard} }`] },
  ],
  ["middleware moved to the router", { "a.js": [route("auth, "), `app.use(auth);\n${route("")}`] }],
  ["a deleted route", { "a.js": [`${route("auth, ")}start();`, "start();"] }],
  ["a test file", { "a.test.ts": [guarded, bare] }],
  ["a Rust test", { "a.rs": ["#[test]\nfn t() { assert!(a > 1); run(a); }", "#[test]\nfn t() { run(a); }"] }],
  ["a constant spelled anew", { "a.py": ["MAX = 3600\nok = n < MAX\n", "MAX = 60 * 60\nok = n < MAX\n"] }],
  ["a constant that bounds nothing", { "a.py": ["WIDTH = 3\ndraw(WIDTH)\n", "WIDTH = 4\ndraw(WIDTH)\n"] }],
  ["a syntax error", { "a.ts": [guarded, guarded.replace("if (", "if ((((")] }],
])("%s is no drift", (_, files) => {
  expect(rulesFor(files)).toEqual([]);
});

const OPPOSITE = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" };
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" };
const comparison = fc.record({
  operator: fc.constantFrom("<", "<=", ">", ">=", "==", "!="),
  bound: fc.integer({ min: 2, max: 99 }),
  spelling: fc.nat(2),
});
const GUARDS: Record<Extension, (condition: string) => string> = {
  ts: (condition) => `if (${condition}) ${no}`,
  py: (condition) => `if ${condition.replaceAll("||", "or").replaceAll("&&", "and").replaceAll("!(", "not (")}${raise}`,
  go: (condition) => `if ${condition} ${fail}`,
  rs: (condition) => `if ${condition} ${err}`,
};

test("however a guard is spelled, it drifts only when a part of it goes", () => {
  const parts = fc.array(comparison, { minLength: 2, maxLength: 4 });
  const property = fc.property(
    fc.constantFrom("ts", "py", "go", "rs"),
    parts,
    fc.boolean(),
    (extension, tests, isDual) => {
      const plain = tests.map(({ operator, bound }, at) => `user.n${at} ${operator} ${bound}`);
      const respelled = tests.map(
        ({ operator, bound, spelling }, at) =>
          [plain[at], `${bound} ${MIRRORED[operator]} user.n${at}`, `!(user.n${at} ${OPPOSITE[operator]} ${bound})`][
            spelling
          ],
      );
      const rules = (kept: unknown[]): string[] => {
        const condition = isDual ? `!(${kept.map((one) => `!(${one})`).join(" && ")})` : kept.toReversed().join(" || ");
        return rulesInside(extension, GUARDS[extension](plain.join(" || ")), GUARDS[extension](condition));
      };
      expect(rules(respelled)).toEqual([]);
      expect(rules(respelled.slice(1))).toEqual(["DRIFT-02"]);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 100 });
});
