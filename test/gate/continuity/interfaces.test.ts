import { describe, expect, test } from "vitest";
import { contractFor, judge, type Texts } from "./support.ts";

const MANIFESTS = {
  "package.json": '{ "name": "shop", "main": "dist/index.js" }',
  "pyproject.toml": '[project]\nname = "shop"',
  "go.mod": "module example.com/shop",
  "Cargo.toml": '[package]\nname = "shop"',
};

/** Before, after, and what the finding says. Without that, the change is compatible. */
const CASES: Record<string, [string, string, string?][]> = {
  "src/index.ts": [
    ["export function f() {}", "export function g() {}", "removed"],
    ["export function f(a: string) {}", "export function f(a: string, b: number) {}", "required parameter, `b`"],
    ["export const f = (a?: string) => a", "export const f = (a: string) => a", "now required"],
    ["export function f(a: string, b: string) {}", "export function f(a: string) {}", "`b` was removed"],
    ["export function f(a: string | number) {}", "export function f(a: string) {}", "parameter `a`"],
    ["export function f(): string[] {}", "export function f(): string[] | undefined {}", "return type"],
    ["export function f(a: { x: 1 }) {}", "export function f(a: { x: 1; y: 2 }) {}", "parameter `a`"],
    ["export class A { m() {} }", "export class A { private m() {} }", "`A.m`"],
    ["export class A {}", "export class A { constructor(a: string) {} }", "required parameter"],
    ["export enum E { A, B }", "export enum E { A }", "`E.B`"],
    ['export type T = "a" | "b"', 'export type T = "a"', "its type"],
    ["export interface U { id: string }", "export interface U { id: number }", "`U.id`"],
    ["export interface RunOptions { a: 1 }", "export interface RunOptions { a: 1; b: 2 }", "new and required"],
    ["export default function f(a: 1) {}", "export default function f(a: 1, b: 2) {}", "required parameter"],
    ["export function f(a: string) {}", "export function f(b: string, c?: number, d = 1) {}"],
    ["export function f(a: string[]) {}", "export function f(a: Iterable<string>) {}"],
    ["export function f(a: string) {}", "type Id = string;\nexport function f(a: Id) {}"],
    ["export function f<T>(a: T): T {}", "export const f = <V>(a: V): V => a"],
    ["export function f(a: 1) {}", "function g(a: 1) {}\nexport { g as f }"],
    ["export function f(a: 1) {}", "export function f(a: 2, b: 2);\nexport function f(a: 1);\nexport function f(a) {}"],
    ["export interface U { id: 1 }", "interface B { id: 1 }\nexport interface U extends B { more: 2 }"],
    ["export interface U { id: 1 }", "export type U = { id: 1 }"],
    ["export class A { x = 1; private y() {} }", "export class A { constructor(public x = 1) {} }"],
    ["export function f() {}", "export function f( {{{ ]"],
  ],
  "index.js": [
    ["exports.f = () => 1", "exports.g = () => 1", "removed"],
    ["exports.f = (a) => 1", "function f(a, b) {}\nmodule.exports = { f }"],
  ],
  "shop/__init__.py": [
    ["def f(a): pass", "def f(a, b): pass", "required parameter"],
    ["def f(a): pass", "def f(b): pass", "renamed"],
    ["def f(a, b=1): pass", "def f(a, *, b=1): pass", "keyword-only"],
    ["def f(): pass", "async def f(): pass", "now async"],
    ["class A:\n  def m(self): pass", "class A:\n  pass", "`A.m`"],
    ["class E(Enum):\n  A = 1\n  B = 2", "class E(Enum):\n  A = 1", "`E.B`"],
    ["from .a import f, g", "from .a import f", "`g`"],
    ["def f(a): pass\ndef _g(): pass", "def f(a: int, b=1, *, c=2) -> str: pass"],
    ["def f(a, /): pass", "def f(b, /): pass"],
    ["class A:\n    def m(self): pass", "class A:\n    if NEW:\n        def m(self): pass"],
    ["def f(): pass", "try:\n  from fast import f\nexcept ImportError:\n  f = None"],
  ],
  "shop.go": [
    ["func F(a int) {}", "func F(a int, b string) {}", "required parameter"],
    ["func F() int {}", "func F() (int, error) {}", "return type"],
    ["type T struct { A, B int }", "type T struct { A int }", "`T.B`"],
    ["type I interface { A() }", "type I interface { A(); B() }", "new and required"],
    ["func F(a int, b int) (n int) {}\nfunc g() {}", "func F(x, y int, more ...string) int {}"],
    ["func F(a interface{}, f *os.File) {}", "func F(a any, f io.Reader) {}"],
    ["type T struct { A int }", "type base struct { A int }\ntype T struct { base }"],
  ],
  "src/lib.rs": [
    ["pub fn f() {}", "pub(crate) fn f() {}", "removed"],
    ["pub struct S;\nimpl S { pub fn m(&self) {} }", "pub struct S;\nimpl S { pub fn m(&mut self) {} }", "`S.m`"],
    ["pub enum E { A }", "pub enum E { A, B }", "exhaustive"],
    ["pub trait T { fn a(); }", "pub trait T { fn a(); fn b(); }", "new and required"],
    ["#[non_exhaustive]\npub enum E { A }", "#[non_exhaustive]\npub enum E { A, B }"],
    ["pub trait T { fn a(); }", "pub trait T { fn a(); fn b() {} }"],
    ["pub struct A;\npub fn f(a: A) {}", "pub struct B;\npub type A = B;\npub fn f(a: B) {}"],
    [
      "pub fn f<'a>(a: &'a String, b: String) -> std::fs::File {}",
      "pub fn f(x: &str, b: impl Into<String>) -> File {}",
    ],
  ],
};

describe.each(Object.entries(CASES))("%s", (file, cases) => {
  test.each(cases)("%j to %j", async (before, after, said = undefined) => {
    const findings = await judge({ ...MANIFESTS, [file]: `${before}\n` }, { [file]: `${after}\n` });
    const expected =
      typeof said === "string" ? [{ rule: "U-01", severity: "warning", message: expect.stringContaining(said) }] : [];
    expect(findings).toMatchObject(expected);
  });
});

const OLD = "export function price(a: number) {}\n";
const NEW = "export function price(a: number, tax: number) {}\n";
const LIBRARY = { ...MANIFESTS, "src/index.ts": 'export { price } from "./a.js";\n', "src/a.ts": OLD };
const severities = async (...args: Parameters<typeof judge>) => (await judge(...args)).map(({ severity }) => severity);

test("shows the declaration before and after", async () => {
  expect(await judge(LIBRARY, { "src/a.ts": NEW })).toMatchObject([
    { file: "src/a.ts", line: 1, before: "function price(a: number)", after: "function price(a: number, tax: number)" },
  ]);
});

test.each<Texts>([
  { "src/a.ts": 'export { price } from "./b.js";\n' },
  { "src/a.ts": 'export * from "./b.js";\n' },
  { "src/a.ts": "", "src/index.ts": 'export * from "./b.js";\n' },
])("follows a move: %j", async (edits) => {
  expect(await severities(LIBRARY, { ...edits, "src/b.ts": OLD })).toEqual([]);
  expect(await severities(LIBRARY, { ...edits, "src/b.ts": NEW })).toEqual(["warning"]);
});

test("sees a barrel drop a whole module", async () => {
  const start = { ...LIBRARY, "src/index.ts": 'export * from "./a.js";\n' };
  expect(await severities(start, { "src/index.ts": "export {};\n" })).toEqual(["warning"]);
});

test("a module may become a package", async () => {
  const code = "def f(): pass\n";
  const edits = { "shop/a.py": "", "shop/a/__init__.py": "from .b import f\n", "shop/a/b.py": code };
  expect(await judge({ "shop/py.typed": "", "shop/a.py": code }, edits)).toEqual([]);
});

test("a Go function may move within its package", async () => {
  const code = "package shop\nfunc F() {}\n";
  expect(await judge({ ...MANIFESTS, "a.go": code }, { "a.go": "", "b.go": code })).toEqual([]);
});

test.each(["price", "src/a.ts", "src/**"])("a contract that names %s allows the break", async (name) => {
  expect(await judge(LIBRARY, { "src/a.ts": NEW }, { contract: contractFor(name) })).toEqual([]);
});

test("an internal export weighs by the contract and by its callers", async () => {
  const start = { "src/a.ts": OLD, "src/use.ts": "price(1);\n" };
  const [alone, along] = [{ "src/a.ts": NEW }, { "src/a.ts": NEW, "src/use.ts": "price(1, 2);\n" }];
  const contract = contractFor("other");
  expect(await severities(start, along)).toEqual([]);
  expect(await severities(start, alone)).toEqual(["note"]);
  expect(await severities(start, along, { contract })).toEqual(["note"]);
  expect(await severities(start, alone, { contract })).toEqual(["warning"]);
});

test.each([
  ["internal/a/a.go", "package a\nfunc F() {}\n"],
  ["src/closed.rs", "pub fn f() {}\n"],
  ["app/views.py", "def f(): pass\n"],
])("%s is not public", async (file, text) => {
  const start = { ...MANIFESTS, "src/lib.rs": "mod closed;\n", [file]: text };
  expect(await severities(start, { [file]: "" })).toEqual(["note"]);
});
