import { editTable, spellings } from "./table.ts";

const LOCK = "\t\t// lock: never refund more than was paid\n";
const CHECK = '\t\tif amount > s.cap(order.Paid, limit) {\n\t\t\treturn errors.New("too much")\n\t\t}\n';
const LOCKED = LOCK + CHECK;
const CHARGE = "\t\tgateway.Refund(order, amount)\n";
const SOURCE = `package pay

import (
\t"errors"
\t"os"
)

func (s *Service) cap(a, b int) int { return min(a, b) }

func (s *Service) other(orders []Order, amount int) {
\tfor _, order := range orders {
\t\tskip()
\t}
}

func (s *Service) Refund(orders []Order, amount int) error {
\tif orders == nil {
\t\treturn nil
\t}
\tlimit := 100
\tlog("start")
\tfor _, order := range orders {
${LOCKED}${CHARGE}\t}
\treturn done()
}
`;
const before = (code: string) => [LOCK, `${code}\n${LOCK}`];
const inside = (head: string, tail: string) => [LOCKED, `${head}\n${LOCKED}${tail}\n`];

editTable("refund.go", SOURCE, {
  pass: [
    ["a statement above", ...before("note := describe(order)")],
    ["the next statement", "Refund(order, amount)", "Refund(order, amount, 1)"],
    ["a new lock", "\tlog(", "\t// lock: keep the log\n\tlog("],
    ["an old exit, reformatted", "nil {\n\t\treturn nil\n\t}", "(nil) { return nil }"],
    ["an exit in a closure", ...before("defer func() { return }()")],
    ["a break in its own switch", ...before("switch k {\ncase 1:\nbreak\n}")],
    ["more imports", '\t"errors"\n\t"os"', '\t"fmt"\n\t"os"\n\t"errors"'],
    ["the body of a helper", "min(a, b)", "a"],
    ["a renamed method", ") Refund", ") Repay"],
    ["another type's method", "package pay\n", "package pay\nfunc (t *T) Refund() {}\nfunc (t *T) cap() {}\n"],
    ["another form of a local", "limit := 100", "var limit = 100"],
  ],
  deny: [
    ["an operator", "amount >", "amount >="],
    ["an else", CHECK, `${CHECK.trimEnd()} else {\n}\n`],
    ["code after the comment", CHECK, `x()\n${CHECK}`],
    ["commenting out", ...inside("/*", "*/")],
    ["a string of it", ...inside("_ = `", "`")],
    ["a new condition", ...inside("if strict {", "}")],
    ["a new loop", ...inside("for range none {", "}")],
    ["a new closure", ...inside("go func() error {", "}()")],
    ["the enclosing loop", `orders {\n${LOCK}`, `orders[1:] {\n${LOCK}`],
    ["another function", LOCKED, "", "\t\tskip()\n", LOCKED],
    ["work moved up", CHARGE, "", LOCK, CHARGE + LOCK],
    ["a continue", ...before("continue")],
    ["a break", ...before("break")],
    ["a panic", ...before('panic("no")')],
    ["os.Exit in the enclosing block", 'log("start")', "os.Exit(0)"],
    ["if true", ...before("if true {\nreturn nil\n}")],
    ["an exit in both branches", ...before("if a {\nreturn nil\n} else {\ncontinue\n}")],
    ["a removed import", '\t"errors"\n', ""],
    ["another package under its name", '"errors"', 'errors "fake"'],
    ["a renamed helper", ") cap(", ") clamp("],
    ["a change under a syntax error", "amount >", "amount <", "done()", "done("],
  ],
  ask: [
    ["a conditional exit", ...before("if order.VIP {\ncontinue\n}")],
    ["an exit in a case", ...before("switch {\ncase a:\nreturn nil\n}")],
    ["a reassigned name", ...before("amount = 0")],
    ["a name hidden by another", ...before("amount, ok := f()")],
    ["a reassigned field", ...before("order.Paid++")],
    ["a local", "limit := 100", "limit := 1 << 30"],
  ],
  unparsed: [["an error below", "done()", "done("]],
});

editTable(
  "kinds.go",
  "package a\n// lock: agreed with finance\nconst Max = 5\nfunc f() {\nswitch k {\ncase 1:\n// lock: keep this\na()\nb()\ncase 2:\nc()\n}\n}\n",
  {
    pass: [
      ["the rest of the case", "b()", "d()"],
      ["a new case that returns", "case 1:", "case 0:\nreturn\ncase 1:"],
    ],
    deny: [
      ["a constant", "= 5", "= 50"],
      ["another case", "case 1:", "case 1:\ncase 3:"],
      ["a return in the case", "case 1:", "case 1:\nreturn"],
    ],
  },
);

spellings("a.go", (code) => `package a\nfunc f() {\n// lock: keep this\n${code}\n}\n`, {
  same: [
    ["if (a) { b(1,2); }", "if a {\n\tb(\n1,\n2,\n)\n}"],
    ["for ; a; { x = 0XFF }", "for a {\nx = 0xFF\n}"],
    ["x = func() (int) { return 1 }", "x = func() int { return 1 }"],
  ],
  different: [
    ["x = 'a'", 'x = "a"'],
    ['x = "\\n"', "x = `\\n`"],
    ["x = (a + b) * c", "x = a + b*c"],
    ["x = 1", "x := 1"],
    ["f()", "defer f()"],
    ["for a(); ; {}", "for ; ; a() {}"],
  ],
});

editTable(
  "doc.go",
  'package a\nimport (\n// lock: keep this\n"z"\n"a"\n)\n// lock: keep\n//go:noinline\n//  1) this\nfunc f() {}\n',
  {
    pass: [
      ["sorted imports", '"z"\n"a"', '"a"\n"z"'],
      ["a reflowed doc comment", "//go:noinline\n//  1) this", "//  1. this\n//\n//go:noinline"],
    ],
    deny: [
      ["a new import after the comment", '"z"', '"b"\n"z"'],
      ["a removed import", '"z"\n', ""],
    ],
  },
);
