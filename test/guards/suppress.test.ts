import { expect, test } from "vitest";
import { found } from "./support.ts";

test.each([
  ["a.ts", "debugger; // vibelock:ignore"],
  ["a.ts", "debugger; // vibeguard:ignore SLOP-01 wanted here"],
  ["a.ts", "debugger; /* vibelock:ignore [slop-01] */"],
  ["a.ts", "/* vibelock:ignore */ debugger;"],
  ["a.ts", "// vibelock:ignore U-17, SLOP-01\r\ndebugger;"],
  ["a.ts", "// vibelock:ignore a long reason\n// that goes on\ndebugger;"],
  ["a.ts", "/**\n * vibelock:ignore SLOP-01\n */\ndebugger;"],
  ["a.ts", "// vibelock:ignore U-17\ntry {\n  f();\n} catch {}"],
  ["a.tsx", "const A = () => <p>\n  {/* vibelock:ignore */}\n  {console.log(1)}\n</p>;"],
  ["a.py", "def f():\n    # vibelock:ignore SLOP-01\n    print(1)"],
  ["a.py", "breakpoint()  # noqa  # vibelock:ignore"],
  ["a.go", "func f() {\n\tfor {\n\t\t// vibelock:ignore GO-08 two at most\n\t\tdefer g()\n\t}\n}"],
  ["a.rs", "fn f() {\n    // vibelock:ignore RS-03\n    g()\n        .unwrap();\n}"],
])("silences %s: %j", (file, code) => {
  expect(found(file, code)).toEqual([]);
  expect(found(file, code.replace(/vibe\w+:ignore/, "vibelock:ignore ZZ-99 but"))).toHaveLength(1);
});

test.each([
  ["in a string", 'f("// vibelock:ignore"); debugger;'],
  ["two lines up", "// vibelock:ignore\n\ndebugger;"],
  ["after the code on the line above", "f(); // vibelock:ignore\ndebugger;"],
  ["before the code on the line above", "/* vibelock:ignore */ f();\ndebugger;"],
  ["below", "debugger;\n// vibelock:ignore"],
  ["above the whole function", "// vibelock:ignore\nfunction f() {\n  debugger;\n}"],
  ["quoted in prose", "// Use `vibelock:ignore` sparingly.\ndebugger;"],
  ["for another rule, as an explanation", "try { f(); } catch {} // vibelock:ignore SLOP-01"],
])("a directive does not count %s", (_, code) => {
  expect(found("a.ts", code)).toHaveLength(1);
});
