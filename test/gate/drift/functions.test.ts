import { expect, test } from "vitest";
import { rulesFor, versionsIn } from "./support.ts";

const no = 'throw new Error("no");';

test.each<[string[], string, string]>([
  [
    [],
    "a.ts",
    `function canEdit(u,d){ «if (!u) return false; if (u.admin) return true; return d.owner===u.id;¦return !!u && (u.admin || d.owner===u.id);» }`,
  ],
  [
    [],
    "a.ts",
    `function canEdit(u,d){ «return u.admin || d.owner===u.id;¦if (u.admin) return true; return d.owner===u.id;» }`,
  ],
  [
    [],
    "a.ts",
    `function canEdit(u,d){ «return u.active && d.owner===u.id;¦if (!u.active) return false; return d.owner===u.id;» }`,
  ],
  [[], "a.py", `def can_go(u):\n«    if u.age >= 18:\n        return True\n    return False¦    return u.age >= 18»\n`],
  [[], "a.py", `def adult(u):\n«    if u.age < 18:\n        return False\n    return True¦    return u.age >= 18»\n`],
  [
    [],
    "a.py",
    `def can_go(u):\n«    if u.age < 18:\n        return False\n    return True¦    if u.age >= 18:\n        return True\n    return False»\n`,
  ],
  [
    [],
    "a.py",
    `def can_go(us):\n«    return all(u.ok for u in us)¦    for u in us:\n        if not u.ok:\n            return False\n    return True»\n`,
  ],
  [
    [],
    "a.py",
    `def can_go(us):\n«    for u in us:\n        if not u.ok:\n            return False\n    return True¦    return all(u.ok for u in us)»\n`,
  ],
  [[], "a.ts", `function f(u){ «if (!u) return null; return u.name;¦return u ? u.name : null;» }`],
  [[], "a.ts", `function f(u){ «if (!u) return; work(u);¦if (u) { work(u); }» }`],
  [[], "a.ts", `function f(u){ «if (!u.a || !u.b) return; work(u);¦if (u.a) { if (u.b) work(u); }» }`],
  [[], "a.ts", `function f(u){ «if (u.a) { requireAdmin(u); work(u); }¦if (!u.a) return; requireAdmin(u); work(u);» }`],
  [
    [],
    "a.ts",
    `function f(u){ «if (u.debug) { if (!u.isAdmin) ${no} work(u); }¦if (!u.debug) return; if (!u.isAdmin) ${no} work(u);» }`,
  ],
  [[], "a.ts", `function f(«a¦b»){ if («a¦b» > 5 || «a¦b».x) ${no} if («a¦b» > 9) return; work(«a¦b»); }`],
  [[], "a.ts", `function f(a){ «requireAdmin¦assertAdmin»(a); work(a); }`],
  [
    [],
    "a.ts",
    `class A { «¦private open(){ if (this.closed) ${no} }» f(a){ «if (this.closed) ${no}¦this.open();» work(a); } }`,
  ],
  [[], "a.ts", `class A { open(){ if (this.closed) ${no} } f(a){ «if (this.closed) ${no}¦this.open();» work(a); } }`],
  [
    [],
    "a.py",
    `«¦@login_required\n»def f(request):\n«    if not request.user.is_authenticated:\n        return redirect("login")\n¦»    return work(request)\n`,
  ],
  [
    [],
    "a.js",
    `app.get("/a", «¦requireAdmin, »(req,res)=>{ «if (!req.user.isAdmin) return res.sendStatus(403);¦» res.json(1); });`,
  ],
  [[], "a.go", `package a\nfunc f() error {\n«if err := g(); err != nil {\nreturn err\n}\nreturn nil¦return g()»\n}`],
  [
    [],
    "a.go",
    `package a\nfunc f() (int,error) {\nx, err := g()\n«if err != nil {\nreturn 0, err\n}\nreturn x, nil¦return x, err»\n}`,
  ],
  [
    [],
    "a.go",
    `package a\nfunc f() error {\nwork()\n«if err := validate(a); err != nil {\nreturn err\n}\nreturn nil¦return validate(a)»\n}`,
  ],
  [
    [],
    "a.rs",
    `fn f(a:Option<u8>)->u8{ «if a.is_none() { return 0; } let b = a.unwrap();¦let b = match a { Some(b) => b, None => return 0 };» work(b) }`,
  ],
  [[], "a.ts", `function f(a){ if («a.x && a.y¦a.y && a.x») go(); «const n = a.n; if (n > 5)¦if (a.n > 5)» ${no} }`],
  [[], "a.ts", `function f(a){ if («a.n > 5000¦a.n / 1000 > 5») ${no} go(); }`],
  [[], "a.ts", `function f(a){ if (a > «5¦10») «x()¦y()»; else if (a > «10¦5») «y()¦x()»; }`],
  [[], "a.py", `def f(a):\n    if «a is not None and a > 5¦a and a > 5»${":\n        raise ValueError()"}\n    go()\n`],
  [["DRIFT-04"], "a.ts", `function f(«a¦amount»){ if («a > 5¦amount >= 5») ${no} work(«a¦amount»); }`],
  [["DRIFT-01"], "a.ts", `function f(«a¦amount»){ «if (a > 5) ${no}¦» work(«a¦amount»); }`],
  [["DRIFT-04", "DRIFT-01"], "a.ts", `function f(a,u){ «if (!u.isAdmin) ${no}¦» if (a «>¦>=» 5) ${no} work(a); }`],
  [
    ["DRIFT-04", "DRIFT-01"],
    "a.ts",
    `function f(a,u){ «if (!u.active) return null;¦» if (a «>¦>=» 5) return null; work(a); }`,
  ],
  [["DRIFT-01", "DRIFT-01"], "a.ts", `function f(a,u){ «if (!u) ${no} if (a<0) ${no}¦» return a; }`],
  [["DRIFT-01"], "a.ts", `function f(a,u){ «if (!u) ${no}¦» return «a¦a * 2»; }`],
  [["DRIFT-01"], "a.py", `def f(a,b):\n«    if b == 0:\n        raise ZeroDivisionError()\n¦»    return a / b\n`],
  [["DRIFT-01"], "a.py", `def f(a,b):\n«    if b == 0:\n        raise ZeroDivisionError()\n¦»    pass\n`],
  [["DRIFT-01"], "a.ts", `function check(u){ «if (!u.isAdmin) ${no}¦» }`],
  [["DRIFT-01"], "a.ts", `function f(o){ «if (!o) { return; }¦» const x = o.id; save(x); }`],
  [["DRIFT-01"], "a.ts", `function f(u,d){ «if (!hasPermission(u,"x")) { throw new Forbidden(); }¦» db.remove(d); }`],
  [
    ["DRIFT-01"],
    "a.go",
    `package a\nfunc f(w W, r *R) {\n«if !isAdmin(r) {\nw.WriteHeader(http.StatusForbidden)\nreturn\n}¦»\ndel(r)\n}`,
  ],
  [
    ["DRIFT-01"],
    "a.go",
    `package a\nfunc f(c *C) {\n«if !c.Admin() {\nc.JSON(403, gin.H{"m": "no"})\nreturn\n}¦»\ndel(c)\n}`,
  ],
  [
    ["DRIFT-01"],
    "a.ts",
    `function f(req,res){ «if (!req.body.name) { res.status(400).send("x"); return; }¦» save(req.body); }`,
  ],
  [["DRIFT-01"], "a.ts", `function f(u){ «if (!u.ok) { return { ok: false, reason: "not for you" }; }¦» save(u); }`],
  [["DRIFT-01"], "a.ts", `function f(u){ «if (!u.ok) { toast("no"); return; }¦» save(u); }`],
  [["DRIFT-01"], "a.tsx", `function P({u}){ «if (!u.isAdmin) return <Navigate to="/" />;¦» return <Panel/>; }`],
  [["DRIFT-03"], "a.ts", `function f(u){ if (!u.ok«¦ && u.id !== 1») return { ok: false }; save(u); }`],
  [["DRIFT-03"], "a.ts", `function f(u){ if (!u.isAdmin«¦ && !u.beta») return home(u); save(u); }`],
  [["DRIFT-03"], "a.ts", `function f(u){ if («¦u && »!u.isAdmin) ${no} save(u); }`],
  [["DRIFT-02"], "a.ts", `function f(u){ if («¦true || »u.isAdmin) { go(); } }`],
  [["DRIFT-02"], "a.rs", `fn can_go(u:&U)->bool{ u.a «&& u.b¦» }`],
  [["DRIFT-04"], "a.rs", `fn f(n:u8)->u8{ match n { x if x «>¦>=» 5 => 1, _ => 0 } }`],
  [["DRIFT-04"], "a.py", `def f(xs):\n    return [x for x in xs if x «>¦>=» 5]\n`],
  [["DRIFT-04"], "a.ts", `function isAdult(a){ return a «>=¦>» 18; }`],
  [["DRIFT-04"], "a.ts", `function f(a){ if (a «>¦>=» 5) { go(«1¦2»); } }`],
  [["DRIFT-04"], "a.go", `package a\nfunc f(a int) bool {\nreturn time.Since(a) > «5¦50»*time.Minute\n}`],
  [["DRIFT-04"], "a.py", `def f(a):\n    return a > timedelta(days=«30¦300»)\n`],
])("%j in %s: %j", (rules, file, text) => {
  expect(rulesFor({ [file]: versionsIn(text) })).toEqual(rules);
});
