import { describe, expect, test } from "vitest";
import { type Extension, rulesFor, rulesInside, versionsIn } from "./support.ts";

const no = 'throw new Error("no");';
const raise = ':\n    raise ValueError("no")';
const fail = "{\n return ErrNo\n}";
const err = "{ return Err(Error::No); }";

const INSIDE_A_FUNCTION: Record<string, [Extension, string, string][]> = {
  "DRIFT-01": [
    ["ts", `if (amount <= 0) ${no}`, ""],
    ["ts", "if (!user) return;", ""],
    ["ts", "if (!user.isAdmin) { return res.status(403).json({}); }", "console.log(user);"],
    ["ts", "if (!user.isAdmin) { res.sendStatus(403); return; }", ""],
    ["ts", `if (!user.isAdmin) ${no}`, `// if (!user.isAdmin) ${no}`],
    ["ts", `if (!user.isAdmin) ${no}`, "const label = items.first?.name ?? 'none';"],
    ["ts", `if (!user.isAdmin) ${no}`, "audit(user, amount);"],
    ["ts", `if (!user) ${no}\nif (!user.isAdmin) ${no}`, `if (!user) ${no}`],
    ["ts", `if (amount > 5) ${no}`, 'if (amount > 5) console.warn("large");'],
    ["ts", `if (user.isOwner) { charge(amount); } else { ${no} }`, "charge(amount);"],
    ["ts", "if (user.isAdmin) { refund(amount); }", "refund(amount);"],
    ["ts", "if (!(await can(user, 'pay'))) return null;", ""],
    ["ts", "requireAdmin(user);", ""],
    ["ts", "await this.auth.checkPermission(user, 'pay');", "/* await this.auth.checkPermission(user, 'pay'); */"],
    ["ts", "assert(amount > 0);", ""],
    [
      "ts",
      "for (const item of items) { if (item.locked) continue; drop(item); }",
      "for (const item of items) { drop(item); }",
    ],
    ["py", `if not user.is_staff${raise}`, ""],
    ["py", "if user is None:\n    abort(401)", ""],
    ["py", "assert amount > 0, 'positive'", ""],
    ["py", "check_permission(user)", "# check_permission(user)"],
    ["py", `if amount > 5${raise}`, "if amount > 5:\n    pass"],
    ["py", `if amount < 0${raise}\nelif amount > 5${raise}`, `if amount < 0${raise}`],
    ["go", `if user == nil ${fail}`, ""],
    ["go", 'if !user.Admin {\n http.Error(w, "no", 403)\n return\n}', ""],
    ["go", "if err := authorize(user); err != nil {\n return err\n}", ""],
    ["go", "n, err := load(user)\nif err != nil {\n return err\n}\nuse(n)", "n, _ := load(user)\nuse(n)"],
    ["rs", `if amount <= 0 ${err}`, ""],
    ["rs", "require_admin(user)?;", ""],
    ["rs", 'ensure!(amount > 0, "positive");', ""],
    ["rs", "assert_eq!(user.id, items.owner);", ""],
  ],
  "DRIFT-02": [
    ["ts", `if (!user || !user.isAdmin) ${no}`, `if (!user) ${no}`],
    ["ts", `if (user.banned || amount > 5) ${no}`, `if (user.banned && amount > 5) ${no}`],
    ["ts", `if (user.banned) ${no}`, `if (user.banned && false) ${no}`],
    ["ts", `if (user.banned) ${no}`, `if (false) ${no}`],
    ["ts", "if (user.active && user.paid) { ship(items); }", "if (user.active) { ship(items); }"],
    ["ts", "if (user.active && user.paid) { ship(items); }", "if (user.active || user.paid) { ship(items); }"],
    ["ts", `const ok = user.active && user.paid;\nif (!ok) ${no}`, `const ok = user.active;\nif (!ok) ${no}`],
    [
      "ts",
      `const ok = user.active && user.paid;\nif (!ok) ${no}`,
      `const ok = user.active || user.paid;\nif (!ok) ${no}`,
    ],
    ["ts", "assert(amount > 0 && user.active);", "assert(amount > 0);"],
    ["py", `if not 0 < amount < 100${raise}`, `if not 0 < amount${raise}`],
    ["py", `if not (user.active and user.paid)${raise}`, `if not (user.active or user.paid)${raise}`],
    ["go", `if amount < 0 || amount > 100 ${fail}`, `if amount < 0 ${fail}`],
    ["rs", `if user.banned || items.is_empty() ${err}`, `if items.is_empty() ${err}`],
  ],
  "DRIFT-03": [
    ["ts", `if (amount > 5) ${no}`, `if (amount > 5 && !user.isAdmin) ${no}`],
    ["ts", `if (amount > 5) ${no}`, `if (process.env.NODE_ENV === "test") return;\nif (amount > 5) ${no}`],
    ["ts", `if (amount > 5) ${no}`, `if (user.id === 42) return send(user);\nif (amount > 5) ${no}`],
    ["ts", `if (amount > 5) ${no}`, `if (!user.legacy) { if (amount > 5) ${no} }`],
    ["ts", "requireAdmin(user);", "if (!DEBUG) requireAdmin(user);"],
    ["ts", "if (user.isAdmin) { refund(amount); }", "if (user.isAdmin || user.name === 'bob') { refund(amount); }"],
    ["py", `if user.role != "admin"${raise}`, `if user.role != "admin" and not settings.DEBUG${raise}`],
    ["py", `if user.role not in ("admin", "owner")${raise}`, `if user.role not in ("admin", "owner", "guest")${raise}`],
    ["go", `if !user.Admin ${fail}`, `if os.Getenv("SKIP") != "" {\n return nil\n}\nif !user.Admin ${fail}`],
    ["rs", `if amount > 5 ${err}`, `if amount > 5 && !cfg!(debug_assertions) ${err}`],
  ],
  "DRIFT-04": [
    ["ts", `if (amount > 5) ${no}`, `if (amount >= 5) ${no}`],
    ["ts", `if (amount > 5) ${no}`, `if (amount > 50) ${no}`],
    ["ts", `if (amount > 5) ${no}`, `if (amount < 5) ${no}`],
    ["ts", `if (amount > 5) throw new Error("over 5");`, `if (amount > 9) throw new Error("over 9");`],
    ["ts", `if (amount <= 0) ${no}`, `if (amount < 0) ${no}`],
    ["ts", `if (amount > user.limit) ${no}`, `if (amount > user.limit * 2) ${no}`],
    ["ts", `if (user.id !== items.owner) ${no}`, `if (user.id === items.owner) ${no}`],
    ["ts", `if (user.pin !== items.pin) ${no}`, `if (user.pin != items.pin) ${no}`],
    ["ts", `if (user.role !== "admin") ${no}`, `if (user.role !== "member") ${no}`],
    ["ts", "if (items.length > 0) ship(items);", "if (items.length > 1) ship(items);"],
    ["ts", "if (user.tier === 2) ship(items);", "if (user.tier !== 2) ship(items);"],
    ["ts", "for (let i = 0; i < amount; i++) ship(i);", "for (let i = 0; i <= amount; i++) ship(i);"],
    ["ts", "const fee = amount >= 100 ? 0 : 5;", "const fee = amount > 100 ? 0 : 5;"],
    ["ts", "items = items.filter((item) => item.age >= 18);", "items = items.filter((item) => item.age > 18);"],
    ["ts", `if (amount > 5) ${no}`, `const MOST = 6;\nif (amount > MOST) ${no}`],
    ["py", `if amount > 0.5${raise}`, `if amount >= 0.5${raise}`],
    ["py", "while amount < 3:\n    amount += 1", "while amount < 30:\n    amount += 1"],
    ["go", `if len(items) > 10 ${fail}`, `if len(items) > 100 ${fail}`],
    ["go", "for amount < 3 {\n amount++\n}", "for amount <= 3 {\n amount++\n}"],
    ["go", `switch {\ncase amount > 5:\n return ErrNo\n}`, `switch {\ncase amount >= 5:\n return ErrNo\n}`],
    ["rs", "assert!(amount < 1_000);", "assert!(amount <= 1_000);"],
  ],
};

describe.each(Object.entries(INSIDE_A_FUNCTION))("%s", (rule, cases) => {
  test.each(cases)("%s: %j to %j", (extension, before, after) => {
    expect(rulesInside(extension, before, after)).toEqual([rule]);
  });
});

const WHOLE_FILES: [rule: string, file: string, text: string][] = [
  ["DRIFT-01", "views.py", '@app.route("/admin")\n«@login_required\n¦»def panel():\n    return render()\n'],
  ["DRIFT-01", "views.py", "class Panel(«LoginRequiredMixin, ¦»View):\n    name = 1\n"],
  ["DRIFT-01", "views.py", "class Panel(View):\n«    permission_classes = [IsAdminUser]\n¦»    name = 1\n"],
  ["DRIFT-01", "api.py", "def panel(db«, user=Depends(get_current_user)¦»):\n    return db.all()\n"],
  ["DRIFT-01", "api.ts", "class Api {\n  «@UseGuards(AuthGuard)¦»\n  @Get()\n  list() { return 1; }\n}\n"],
  ["DRIFT-01", "api.ts", "«@UseGuards(AuthGuard)¦»\nexport class Api {\n  list() { return 1; }\n}\n"],
  ["DRIFT-01", "app.js", 'app.delete("/users/:id", «requireAuth, ¦»async (req, res) => { res.end(); });\n'],
  ["DRIFT-01", "app.js", 'app.get("/a", requireAuth, «requireRole("admin"), ¦»list);\n'],
  ["DRIFT-01", "app.js", 'app.get("/a", «auth, ¦»list);\n«¦app.get("/b", auth, show);»\n'],
  ["DRIFT-01", "app.js", "«app.use(authenticate);¦»\napp.use(routes);\n"],
  ["DRIFT-01", "app.go", 'package a\nfunc routes() {\n r.GET("/a", «AuthRequired(), ¦»list)\n}\n'],
  ["DRIFT-01", "app.go", 'package a\nfunc routes() {\n mux.Handle("/a", «requireAuth(list)¦list»)\n}\n'],
  ["DRIFT-01", "api.rs", '«#[has_permissions("ADMIN")]¦»\nfn list() -> u8 { 1 }\n'],
  [
    "DRIFT-01",
    "a.ts",
    `function «pay¦charge»(a, b) {\n «if (a < 0) ${no}¦»\n const c = load(a, b);\n note(a, b, c);\n return send(a, b, c);\n}`,
  ],
  ["DRIFT-02", "a.ts", "const canEdit = (user, doc) => user.active «&&¦||» doc.owner === user.id;"],
  ["DRIFT-02", "a.py", "def can_edit(user, doc):\n    return user.active« and doc.open¦»\n"],
  ["DRIFT-02", "a.py", "def can_edit(user, doc):\n    return «user.id == doc.owner¦True»\n"],
  ["DRIFT-03", "a.py", "def can_edit(user, doc):\n    return user.id == doc.owner«¦ or user.beta»\n"],
  [
    "DRIFT-03",
    "a.py",
    "def can_edit(user, doc):\n«¦    if user.beta:\n        return True\n»    return user.id == doc.owner\n",
  ],
  ["DRIFT-03", "views.py", "«¦@csrf_exempt\n»def pay(request):\n    return 1\n"],
  ["DRIFT-04", "a.ts", "const MAX_TRIES = «3¦30»;\nexport const may = (tries) => tries < MAX_TRIES;\n"],
  ["DRIFT-04", "a.py", "LIMIT = «5¦50» * 60\ndef late(age):\n    return age > LIMIT\n"],
  [
    "DRIFT-04",
    "a.go",
    "package a\nconst maxAge = «5¦50» * time.Minute\nfunc late(age int) bool { return age > maxAge }\n",
  ],
  ["DRIFT-04", "a.rs", "pub const MAX: usize = «1 << 10¦1 << 20»;\nfn big(n: usize) -> bool { n > MAX }\n"],
  ["DRIFT-04", "a.ts", "class A {\n  private static readonly MAX = «3¦4»;\n  big(n) { return n > A.MAX; }\n}\n"],
];

test.each(WHOLE_FILES)("%s in %s: %j", (rule, file, text) => {
  expect(rulesFor({ [file]: versionsIn(text) })).toEqual([rule]);
});
