import { editTable, spellings } from "./table.ts";

const LOCK = "        // lock: never refund more than was paid\n";
const CHECK = "        if amount > cap(order.paid, limit) {\n            return Err(Denied::TooMuch);\n        }\n";
const LOCKED = LOCK + CHECK;
const CHARGE = "        gateway.refund(order, amount)?;\n";
const SOURCE = `use crate::errors::{Denied, Missing};

fn cap(a: u64, b: u64) -> u64 { a.min(b) }

fn other(order: &Order, amount: u64) {
    if order.open {
        skip();
    }
}

// lock: the wire format is public
#[derive(Serialize)]
struct Receipt { id: u64 }

pub fn refund(order: &Order, mut amount: u64) -> Result<()> {
    if order.id == 0 { return Err(Missing); }
    let limit = 100;
    log("start");
    if order.open {
${LOCKED}${CHARGE}    } else {
        close(order);
    }
    Ok(())
}
`;
const before = (code: string) => [LOCK, `${code}\n${LOCK}`];
const inside = (head: string, tail: string) => [LOCKED, `${head}\n${LOCKED}${tail}\n`];

editTable("refund.rs", SOURCE, {
  pass: [
    ["a statement above", ...before("let note = describe(order)?;")],
    ["an edit below", "Ok(())", "done()"],
    ["a new lock", "    log(", "    // lock: keep the log\n    log("],
    ["a doc comment below the lock", "#[derive", "/// A receipt.\n#[derive"],
    ["an old exit, reformatted", "{ return Err(Missing); }", "{\n return Err(Missing)\n }"],
    ["an exit in a closure", ...before("let f = || { return 1; };")],
    ["more imports", "use crate::errors::{Denied, Missing};", "use crate::{errors::{Missing, Denied}, log};"],
    ["the body of a helper", "a.min(b)", "a"],
    ["an impl of a locked type", "pub fn refund", "impl Receipt {}\npub fn refund"],
    ["a renamed function", "fn refund", "fn repay"],
  ],
  deny: [
    ["an operator", "amount >", "amount >="],
    ["an attribute", "#[derive(Serialize)]\n", ""],
    ["an attribute above the lock", "// lock: the wire", "#[cfg(any())]\n// lock: the wire"],
    ["the item under an attribute", "id: u64", "id: u32"],
    ["an else", CHECK, `${CHECK} else {}\n`],
    ["code after the comment", CHECK, `x();\n${CHECK}`],
    ["commenting out", ...inside("/*", "*/")],
    ["a string of it", ...inside('let _ = r#"', '"#;')],
    ["a new condition", ...inside("if strict {", "}")],
    ["a new loop", ...inside("for _ in 0..0 {", "}")],
    ["a new closure", ...inside("let _ = || {", "};")],
    ["a block that is compiled out", ...inside("#[cfg(any())] {", "}")],
    ["a half-written addition", "id: u64 }", "id: u64 } ="],
    ["an async block", ...inside("async {", "};")],
    ["the enclosing condition", 'start");\n    if order.open', 'start");\n    if !order.open'],
    ["the other branch", LOCKED, "", "        close(order);\n", LOCKED],
    ["another function", LOCKED, "", "        skip();\n", LOCKED],
    ["work moved up", CHARGE, "", LOCK, CHARGE + LOCK],
    ["a return", ...before("return Ok(());")],
    ["panic! in the enclosing block", 'log("start")', 'panic!("no")'],
    ["process::exit", ...before("std::process::exit(0);")],
    ["if true", ...before("if true { return Ok(()); }")],
    ["a removed import", "{Denied, Missing}", "Missing"],
    ["a renamed helper", "fn cap", "fn clamp"],
    ["a local function that hides a helper", "    Ok(())", "    fn cap(a: u64, b: u64) -> u64 { 0 }\n    Ok(())"],
    ["a change under a syntax error", "amount >", "amount <", "Ok(())", "Ok(()"],
  ],
  ask: [
    ["a conditional exit", ...before("if order.vip { return Ok(()); }")],
    ["let else", ...before("let Some(x) = y else { return Ok(()) };")],
    ["an exit in an arm", ...before("match k { 1 => return Ok(()), _ => {} }")],
    ["a reassigned name", ...before("amount = 0;")],
    ["a name hidden by another", ...before("let amount = 0;")],
    ["a local", "limit = 100", "limit = u64::MAX"],
  ],
  unparsed: [["an error below", "Ok(())", "Ok(()"]],
});

editTable(
  "arms.rs",
  "impl A {\nfn f(&self) {\nmatch k {\nKind::B => {\n// lock: keep this\nself.g();\n}\n_ => {}\n}\n}\nfn g(&self) {}\n}\n",
  {
    pass: [
      ["a new arm that returns", "Kind::B", "Kind::C => return,\nKind::B"],
      ["a renamed type", "impl A", "impl Z"],
    ],
    deny: [
      ["a guard", "Kind::B", "Kind::B if strict"],
      ["an arm that takes its place", "Kind::B", "_ => {}\nKind::B"],
      ["a removed method", "fn g(&self) {}\n", ""],
    ],
  },
);

spellings("a.rs", (code) => `fn f() {\n// lock: keep this\n${code}\n}\n`, {
  same: [
    ["f(|a| a + 1);", "f(\n|a| {\na + 1\n},\n);"],
    ["match a { 1 => b(), | 2 => { return; } }", "match a {\n1 => {\nb()\n}\n2 => return,\n}"],
    ["#[derive(A)]\n#[derive(B)]\nstruct S { a: u8 }", "#[derive(A, B)]\nstruct S {\na: u8,\n}"],
    ["mod m { use z::a; #[cfg(x)] use b::c; }", "mod m { #[cfg(x)] use b::c; use z::a; }"],
    ["macro_rules! m { () => { 1 } }", "macro_rules! m { () => { 1 }; }"],
    ["use a::{c, b::{d}};", "use a::{b::d, c};"],
    ["assert!(x.all(|a| a > 1), vec!(1, 2));", "assert!(\nx.all(|a| {\na > 1\n}),\nvec![1, 2,],\n);"],
  ],
  different: [
    ["g()", "g();"],
    ["f(|| g());", "f(|| { g(); });"],
    ["x = (a);", "x = (a,);"],
    ["m!((a));", "m!((a,));"],
    ["x = 'a';", 'x = "a";'],
    ['x = r"a b";', 'x = r"a  b";'],
    ["x = (a + b) * c;", "x = a + b * c;"],
    ["assert!(a > b);", "assert!(a >= b);"],
    ["g()?;", "g();"],
  ],
});

editTable("long.rs", `fn f() {\n    g("${"long ".repeat(16)}") // lock: keep this\n}\n`, {
  pass: [["a comment that rustfmt moved down", " // lock", "\n    // lock"]],
  deny: [["a change with it", " // lock", "\n    // lock", "long", "short"]],
});
