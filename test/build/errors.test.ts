import { expect, test } from "vitest";
import { compareErrors, parseErrors } from "../../src/build/errors.ts";

test.each([
  ["app/(a)/b c.ts(3,7): error TS2322: Wrong.\n  More.", "app/(a)/b c.ts", 3, "TS2322: Wrong."],
  ["\u001b[96ma.ts\u001b[0m:3:7 - error TS2322: Wrong.\r\n", "a.ts", 3, "TS2322: Wrong."],
  ["# example.com/a\nvet: ./a.go:4:9: undeclared name: x", "./a.go", 4, "undeclared name: x"],
  [
    "src/lib.rs:1:4: warning: function `f` is never used\nsrc/lib.rs:2:5: error[E0308]: mismatched types\nerror: could not compile `a`",
    "src/lib.rs",
    2,
    "error[E0308]: mismatched types",
  ],
  ["error[E0308]: mismatched types\n --> src/lib.rs:2:5\n  |", "src/lib.rs", 2, "error[E0308]: mismatched types"],
  ["a.py:1: note: See here\na.py:2: error: Wrong  [misc]", "a.py", 2, "Wrong  [misc]"],
])("reads %j", (output, file, line, message) => {
  expect(parseErrors(output)).toEqual([{ file, line, message }]);
});

const old = { file: "a.ts", line: 1, message: "TS2339: No x on { a }.", source: "o.x;" };

test.each([{ line: 9 }, { file: "b.ts" }, { message: "TS2339: No x on { a; b }." }, { source: "p.x;" }])(
  "an old error is still old with %j",
  (change) => expect(compareErrors([old], [{ ...old, ...change }]).added).toEqual([]),
);

test("of two alike, the one on a new line is new", () => {
  const second = { ...old, source: "use(o.x);" };
  expect(compareErrors([old], [second, { ...old, line: 2 }]).added).toEqual([second]);
});
