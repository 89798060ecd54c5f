import { expect, test } from "vitest";
import { judge, type Texts } from "./support.ts";

const service = (name: string, members = "getUser() {}\n  deleteUser() {}") =>
  `export class ${name} {\n  ${members}\n}\n`;
const START = {
  "src/user-service.ts": service("UserService"),
  "src/cart/cart.ts": service("Cart", "add() {}"),
  "src/dates.ts": "export function parseDate(a) {}\nexport function formatDate(a) {}\n",
  "app/billing.py": "class BillingService:\n  def charge(self): pass\n  def refund(self): pass\n",
  "store/cache.go": "package store\ntype Cache struct{}\nfunc (c *Cache) Get() {}\nfunc (c *Cache) Set() {}\n",
  "src/parser.rs": "pub struct Parser;\nimpl Parser { pub fn parse(&self) {} }\n",
};
const parallels = async (edits: Texts, git = false) =>
  (await judge(START, edits, { git })).filter(({ rule }) => rule === "CONT-01");

test.each<Texts>([
  { "src/user-service-v2.ts": service("UserServiceV2") },
  { "src/cart/cart-v2.ts": service("Cart", "add(id, cache) { return cache.lookUp(id, 1, 2) }") },
  { "src/other.ts": service("NewUserService") },
  { "src/user-manager.ts": service("UserManager", "fetchUser() {}\n  removeUser() {}") },
  { "src/user-manager.ts": service("UserManager", "getUser(id) { return rows[id] }") },
  { "src/user-helper.ts": "export function getUser() {}\nexport function deleteUser() {}\n" },
  { "src/user-service.ts": service("UserService") + service("EnhancedUserService") },
  { "src/dates.ts": `${START["src/dates.ts"]}export function parseDateV2(a) {}\n` },
  { "app/better.py": "class ImprovedBillingService:\n  def charge(self): pass\n" },
  { "store/cache2.go": "package store\ntype CacheV2 struct{}\nfunc (c *CacheV2) Get() {}\n" },
  { "src/parser_new.rs": "pub struct EnhancedParser;\nimpl EnhancedParser { pub fn parse(&self) {} }\n" },
])("reports %j", async (edits) => {
  expect(await parallels(edits)).toMatchObject([{ severity: "warning", file: Object.keys(edits)[0] }]);
});

test("finds the original in another folder by its file's name", async () => {
  const [finding] = await parallels({ "src/admin/users.ts": service("EnhancedUserService") }, true);
  expect(finding?.message).toContain("`UserService` (src/user-service.ts:1)");
});

test.each<[string, Texts]>([
  ["a replacement", { "src/user-service.ts": "", "src/user-manager.ts": service("UserManager") }],
  ["a subclass", { "src/more.ts": service("EnhancedUserService extends UserService") }],
  [
    "a wrapper",
    { "src/user-manager.ts": service("UserManager", "inner = new UserService();\n getUser() {}\n deleteUser() {}") },
  ],
  ["another layer", { "src/user-repository.ts": service("UserRepository") }],
  ["a handler", { "src/user-handler.ts": service("UserHandler", "getUser(request) {}") }],
  ["another subject", { "src/order-service.ts": service("OrderService") }],
  ["other members", { "src/user-helper.ts": service("UserHelper", "initials() {}\n  avatar() {}") }],
  ["a versioned API", { "src/v2/user-service.ts": service("UserServiceV2") }],
  ["a test double", { "src/user-service-v2.test.ts": service("UserServiceV2") }],
  ["a Go constructor", { "store/new.go": "package store\nfunc NewCache() {}\n" }],
  ["what the duplicate guards report", { "src/user-service-v2.ts": service("UserService") }],
])("leaves %s alone", async (_, edits) => {
  expect(await parallels(edits)).toEqual([]);
});
