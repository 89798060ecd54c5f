import { editTable, spellings } from "./table.ts";

const LOCK = "    // lock: never refund more than was paid\n";
const CHECK = '    if (amount > cap(order.paid, limit)) {\n      throw new Denied("too much");\n    }\n';
const LOCKED = LOCK + CHECK;
const CHARGE = "    await gateway.refund(order, amount);\n";
const SOURCE = `import { Denied, Missing } from "./errors";
import audit from "./audit";

function cap(a: number, b: number) { return Math.min(a, b); }

function other(order: Order, amount: number) {
  if (order.open) {
    skip();
  }
}

export async function refund(order: Order, amount = 0) {
  if (!order) throw new Missing("no order");
  const limit = 100;
  log("start");
  if (order.open) {
${LOCKED}${CHARGE}    audit.record(order); // lock: auditors rely on this
  } else {
    close(order);
  }
  return true;
}
`;
const before = (code: string) => [LOCK, `${code}\n${LOCK}`];
const inside = (head: string, tail: string) => [LOCKED, `${head}\n${LOCKED}${tail}\n`];

editTable("refund.ts", SOURCE, {
  pass: [
    ["a statement above", ...before("const note = describe(order);")],
    ["an edit below", "return true", "return order"],
    ["a new lock", "  log(", "  /* lock: keep the log */\n  log("],
    ["another spelling of the comment", LOCK, "    /* LOCK:  never refund more\n     * than was paid */\n"],
    ["an old exit, reformatted", 'throw new Missing("no order");', "{ throw new Missing('none') }"],
    ["an exit in a closure", ...before("items.forEach((x) => { if (!x) return; });")],
    ["a break in its own switch", ...before("switch (k) { case 1: break; }")],
    ["a name in another block", ...before("for (const amount of xs) { const order = amount; }")],
    ["more imports", "{ Denied, Missing }", "{ Missing, Extra, Denied }"],
    ["the body of a helper", "Math.min(a, b)", "a < b ? a : b"],
    ["a helper as an arrow", "function cap(a: number, b: number) {", "const cap = (a: number, b: number) => {"],
    ["a renamed function", "function refund", "function repay"],
    [
      "the function as an arrow",
      "async function refund(order: Order, amount = 0)",
      "const refund = async (order: Order, amount = 0) =>",
    ],
    ["a type on a local", "const limit =", "let limit: number ="],
  ],
  deny: [
    ["an operator", "amount >", "amount >="],
    ["an else", CHECK, `${CHECK} else {}\n`],
    [
      "a chained call",
      "record(order); // lock: auditors rely on this",
      "record(order) // lock: auditors rely on this\n.catch(noop);",
    ],
    ["code after the comment", CHECK, `x();\n${CHECK}`],
    ["commenting out", ...inside("/*", "*/")],
    ["a string of it", ...inside("`", "`;")],
    ["a new condition", ...inside("if (strict) {", "}")],
    ["a new condition with no braces", ...before("if (strict)")],
    ["a new loop", ...inside("while (strict) {", "}")],
    ["a new try", ...inside("try {", "} catch {}")],
    ["a new closure", ...inside("setTimeout(() => {", "});")],
    ["the enclosing condition", 'start");\n  if (order.open', 'start");\n  if (!order.open'],
    ["no enclosing condition", LOCKED, "", '  log("start");\n', LOCKED],
    ["the other branch", LOCKED, "", "    close(order);\n", LOCKED],
    ["another function", LOCKED, "", "    skip();\n", LOCKED],
    ["work moved up", CHARGE, "", LOCK, CHARGE + LOCK],
    ["a return", ...before("return;")],
    ["a throw in the enclosing block", 'log("start")', "throw new Error()"],
    ["process.exit", ...before("process.exit(0);")],
    ["if (true) return", ...before("if (true) return;")],
    ["an exit in both branches", ...before("if (a) { return; } else { throw b; }")],
    ["a removed import", 'import audit from "./audit";\n', ""],
    ["an aliased import", "{ Denied,", "{ Warning as Denied,"],
    ["a renamed helper", "function cap", "function clamp"],
    ["a removed local", "  const limit = 100;\n", ""],
    ["a local function that hides a helper", "  return true;", "  function cap() { return Infinity; }"],
    ["a shadowed function", "true;\n}\n", "true;\n}\nfunction refund() {}\n"],
    ["a change under a syntax error", "amount >", "amount <", "return true", "return (true"],
    ["commenting out under a syntax error", ...inside("/*", "*/"), "return true", "return (true"],
  ],
  ask: [
    ["a conditional exit", ...before("if (order.vip) return;")],
    ["a short-circuit exit", ...before("order.vip && process.exit();")],
    ["a reassigned name", ...before("amount = 0;")],
    ["a name hidden by another", ...before("const { amount } = order;")],
    ["a reassigned property", ...before("order.paid++;")],
    ["a local", "limit = 100", "limit = Infinity"],
    ["a default value", "amount = 0", "amount = 1"],
  ],
  unparsed: [
    ["an error below", "return true", "return (true"],
    ["an open block above", ...before("try {")],
    ["a missing brace", "true;\n}", "true;"],
  ],
});

editTable(
  "routes.tsx",
  `const config = {
  retries: 1,
  verify: true, // lock: certificates are always checked
};
const spare = {};
app.post("/pay", (req) => {
  switch (req.kind) {
    case "card":
      // lock: cards need consent
      consent(req);
      break;
    default:
      reject(req);
  }
});
app.post("/ping", (req) => {});
class Page {
  // lock: only staff
  @Staff()
  purge() {}
  render() {
    if (this.hidden) { // lock: hidden means hidden
      return null;
    }
    return <div>
      {/* lock: legal wants this notice */}
      <Notice kind="legal" />
      <Body />
    </div>;
  }
}
`,
  {
    pass: [
      ["another property", "retries: 1", "retries: 2, delay: 3"],
      ["a renamed object", "const config", "const options"],
      ["a new middleware", '"/pay", ', '"/pay", auth, '],
      ["a new case that returns", '    case "card"', '    case "cash":\n      return;\n    case "card"'],
      [
        "a comment that Prettier moved above another",
        "{ // lock: hidden means hidden",
        "{\n// lock: hidden means hidden\n// Render nothing.",
      ],
      ["parentheses round a closure", "(req) => {\n  switch", "((req) => {\n  switch", "  }\n});", "  }\n}));"],
      ["another element", "<Body />", "<Main />"],
      ["a comment that Prettier moved into its block", "{ // lock: hidden", "{\n      // lock: hidden"],
    ],
    deny: [
      ["a property", "verify: true", "verify: false"],
      ["a later property", "checked\n", "checked\n  verify: false,\n"],
      ["another object", "const config = {", "const config = {};\nconst unused = {"],
      ["another route", 'app.post("/pay", (req) => {', 'app.post("/pay", () => {});\napp.post("/old", (req) => {'],
      ["another case", '"card"', '"cash"'],
      ["a break", "      // lock: cards", "      break;\n      // lock: cards"],
      ["a decorator", "  @Staff()\n", ""],
      ["a decorated method", "purge() {}", "purge() { all(); }"],
      ["an element", 'kind="legal"', 'kind="none"'],
      ["a condition round an element", "return <div>", "return show && <div>"],
    ],
  },
);

spellings("a.tsx", (code) => `// lock: keep this\n${code}\n`, {
  same: [
    ["f('a', 'it\\'s', `b`)", 'f(\n  "a",\n  "it\'s",\n  "b",\n);'],
    ["x = a => new A", "x = (a) => new A();"],
    ["x = { 'a': 1.50, b: 0XAB, c: .5E+3 }", 'x = { a: 1.5, "b": 0xab, c: 0.5e3 }'],
    ["x = a && (b && c) || d", "x = (a && b && c) || d"],
    ["type A = 'a' | 'b' | 'c'", 'type A =\n  | "a"\n  | "b"\n  | "c";'],
    ["interface A { a: 1, b(): void }", "interface A {\n  a: 1;\n  b(): void;\n}"],
    ["x = <a b='c'>one <b/> two</a>", 'x = (\n<a b="c">\n  one{" "}\n  <b />{" "}\n  two\n</a>\n);'],
    ["x = css`color:#FFF;top:.5px`", "x = css`\n  color: #fff;\n  top: 0.5px;\n`"],
    ["import a, {} from 'a'", "import a from 'a'"],
    ["x = /a/ig", "x = /a/gi"],
  ],
  different: [
    ["x = (a + b) * c", "x = a + b * c"],
    ["x = a - (b - c)", "x = a - b - c"],
    ["x = (a || b) && c", "x = a || b && c"],
    ["x = (a?.b).c", "x = a?.b.c"],
    ["x = [a, ,]", "x = [a]"],
    ["x = [,]", "x = []"],
    ["x = { a: 'b' }", "x = { a: b }"],
    ["x = '${a}'", "x = `${a}`"],
    ["x = `a b`", "x = `a  b`"],
    ["x = () => ({ a })", "x = () => { a }"],
    ["function f() { return a }", "function f() { return\na }"],
    ["a();\n[b].c()", "a()\n[b].c()"],
    ["if (a) b()", "if (a); b()"],
    ["for (a;;) {}", "for (;a;) {}"],
    ["x = <a>b <c/></a>", "x = <a>b\n<c/></a>"],
  ],
});
