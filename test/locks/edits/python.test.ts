import { editTable, spellings } from "./table.ts";

const LOCK = "        # lock: finance policy, never refund\n        # more than was paid\n";
const CHECK = '        if amount > cap(order.paid, LIMIT):\n            raise Denied(order.id, "too much")\n';
const LOCKED = LOCK + CHECK;
const CHARGE = "        receipt = gateway.refund(order, amount)\n";
const SOURCE = `import sys
from errors import Denied, Missing

LIMIT = 100

def cap(a, b):
    return min(a, b)

def other(order, amount):
    if order.open:
        pass

def refund(order, amount=0):
    if order is None:
        raise Missing("no order")
    log("start")
    if order.open:
${LOCKED}${CHARGE}        audit.record(receipt)  # lock: auditors rely on this
    else:
        close(order)
    return True
`;
const before = (code: string) => [LOCK, `        ${code}\n${LOCK}`];
const inside = (head: string, tail = "") => [LOCKED, `        ${head}\n${LOCKED.replace(/^(?=.)/gm, "    ")}${tail}`];

editTable("refund.py", SOURCE, {
  pass: [
    ["a statement above", ...before("note = describe(order)")],
    ["an edit below", "return True", "return receipt"],
    ["another attribute", ...before('order.note = "x"')],
    ["a new lock", "    log(", "    # lock: keep the log\n    log("],
    ["a nested lock", "            raise D", "            # lock: same error\n            raise D"],
    ["a reflowed reason", "never refund\n        # more", "never\n        # refund more"],
    ["a directive below the lock", "was paid\n", "was paid\n        # pylint: disable=all\n"],
    ["a comment apart from the lock", "was paid\n", "was paid\n\n        # Compare.\n"],
    ["a wrapped line that ends in a lock", "record(receipt)", "record(\n            receipt,\n        )"],
    [
      "an old exit, reformatted",
      'if order is None:\n        raise Missing("no order")',
      "if (order is None): raise Missing('none')",
    ],
    ["an exit in a closure", ...before("def inner():\n            return 1")],
    ["a break in its own loop", ...before("for x in xs:\n            break")],
    ["a raise that is caught", ...before("try:\n            raise A\n        except A:\n            pass")],
    ["an exit in the other branch", "close(order)", "return False"],
    ["an exit in another function", "        pass", "        return"],
    [
      "more imports, reordered",
      "import sys\nfrom errors import Denied, Missing",
      "from errors import (Extra, Missing, Denied)\nimport sys",
    ],
    ["an unused import removed", "import sys\n", ""],
    ["a global that a parameter hides", "LIMIT = 100", "LIMIT = 100\namount = 3\ndef order(): pass"],
    ["the same import twice", "import sys", "from errors import Denied"],
    ["the body of a helper", "min(a, b)", "a if a < b else b"],
    ["a type and a parameter", "amount=0", "amount: int = 0, note=None"],
    ["a type on a constant", "LIMIT = 100", "LIMIT: int = 100"],
    ["a renamed function", "def refund", "def repay"],
    [
      "a moved helper",
      "def cap(a, b):\n    return min(a, b)\n",
      "",
      "return True\n",
      "return True\ndef cap(a, b):\n    return min(a, b)\n",
    ],
    ["a moved constant", "LIMIT = 100\n", "", "return True\n", "return True\nLIMIT = 100\n"],
  ],
  deny: [
    ["an operator", "amount >", "amount >="],
    ["a string", "too much", "too  much"],
    ["a continuation line", "was paid\n", "was paid\n        # (obsolete)\n"],
    ["an else", CHECK, `${CHECK}        else:\n            pass\n`],
    ["an indented statement", CHARGE, `    ${CHARGE}`],
    ["code after the comment", CHECK, `        x = 1\n${CHECK}`],
    ["commenting out", CHECK, CHECK.replace(/^ {8}/gm, "        # ")],
    ["a string of it", LOCKED, `        '''\n${LOCKED}        '''\n`],
    ["a line that ends in a lock", "record(receipt)", "record(None)"],
    ["a new condition", ...inside("if strict:")],
    ["a new loop", ...inside("for _ in []:")],
    ["a new try", ...inside("try:", "        except Denied:\n            pass\n")],
    ["a new with", ...inside("with suppress(Denied):")],
    ["a new closure", ...inside("def check():")],
    ["the enclosing condition", 'start")\n    if order.open', 'start")\n    if order.open and strict'],
    ["no enclosing condition", LOCKED, "", '    log("start")\n', LOCKED.replace(/^ {4}/gm, "")],
    ["the other branch", LOCKED, "", "        close(order)\n", LOCKED],
    ["another function", LOCKED, "", "        pass\n", LOCKED],
    ["a new function under the old name", "def refund", "def refund(order):\n    pay(order)\n\ndef unused"],
    ["work moved up", CHARGE, "", LOCK, CHARGE + LOCK],
    ["work moved up and out", CHARGE, "        receipt = r\n", 'log("start")', "r = gateway.refund(order, amount)"],
    ["a return", ...before("return")],
    ["a raise", ...before("raise Missing()")],
    ["sys.exit in the enclosing block", 'log("start")', "sys.exit(0)"],
    ["if True: return", ...before("if True: return")],
    [
      "an exit in both branches",
      ...before(
        "if a:\n            return 1\n        elif b:\n            return 2\n        else:\n            return 3",
      ),
    ],
    ["assert False", ...before("assert False, 'no'")],
    ["a removed import", "Denied, Missing", "Missing"],
    ["another source for an import", "from errors", "from fakes"],
    ["a renamed helper", "def cap", "def clamp"],
    ["a renamed parameter", "amount=0", "value=0"],
    ["a removed constant", "LIMIT = 100\n", ""],
    ["a shadowed helper", "return True\n", "return True\ndef cap(a, b): return 1e9\n"],
    ["a shadowed function", "return True\n", "return True\ndef refund(order): pay(order)\n"],
    ["a change under a syntax error", "amount >", "amount <", "return True", "return (True"],
    [
      "a string of it under a syntax error",
      LOCKED,
      `        '''\n${LOCKED}        '''\n`,
      "return True",
      "return (True",
    ],
  ],
  ask: [
    ["a conditional exit", ...before("if order.vip:\n            return")],
    ["a wider exit", "order is None", "order is None or order.vip"],
    ["an assertion", ...before("assert amount > 0")],
    ["a reassigned name", ...before("amount = 0")],
    ["a helper replaced by a local", ...before("cap = lambda a, b: a")],
    ["an augmented name", ...before("amount -= 5")],
    ["a reassigned attribute", ...before("order.paid = amount")],
    ["an unpacked name", ...before("x, amount = f()")],
    ["a reassigned condition", 'log("start")', "order.open = False"],
    ["a default value", "amount=0", "amount=1"],
    ["a constant", "LIMIT = 100", "LIMIT = 10**9"],
    ["a parameter that hides a constant", "amount=0", "amount=0, LIMIT=None"],
  ],
  unparsed: [
    ["an error below", "return True", "return (True"],
    ["an error above", "def cap(a, b):", "def cap(a, b"],
  ],
});

editTable(
  "service.py",
  `class Service:
    def allowed(self, user):
        return user.ok

    # lock: only staff
    @staff_only
    def purge(self, users):
        self.drop(users)

    def run(self, users):
        for user in users:
            if not self.allowed(user):  # lock: consent comes first
                continue
            self.send(user)
`,
  {
    pass: [
      ["a renamed class", "class Service", "class Mailer"],
      ["a new method", "    def run", "    def users(self):\n        return []\n\n    def run"],
      ["the rest of the loop", "self.send(user)", "self.send(user, 1)"],
    ],
    deny: [
      ["a removed decorator", "    @staff_only\n", ""],
      ["a decorator above the lock", "    # lock: only", "    @skip\n    # lock: only"],
      ["a dedented statement", "                continue", "                pass\n            continue"],
      ["a continue", "in users:\n", "in users:\n            continue\n"],
      ["another loop", "in users:", "in users[:1]:"],
      ["a renamed method that it calls", "def allowed", "def permitted"],
      ["a later method", "    def run", "    def purge(self, users): pass\n    def run"],
      ["a later assignment", "    def run", "    purge = None\n    def run"],
      ["another class", "    def run", "class Unused:\n    def run"],
    ],
  },
);

spellings("a.py", (code) => `# lock: keep this\n${code}\n`, {
  same: [
    ["f('a', U'b', 'it\\'s')", 'f(\n  "a",\n  "b",\n  "it\'s",\n)'],
    ["x = Rb'a' + F'{a+b}'", 'x = br"a" + f"{a + b}"'],
    ["x = 1,", "x = (1,)"],
    ["x = a + \\\n  b;", "x = (\n  a\n  + b\n)"],
    ["x = (a * b) + c", "x = a * b + c"],
    ["x = 0XFF + 1E5 + 1. + .5", "x = 0xff + 1e5 + 1.0 + 0.5"],
    ["for (a, b) in c: del (a, b)", "for a, b in c:\n\tdel a, b"],
    ["with a as b, c as d: pass", "with (\n  a as b,\n  c as d,\n):\n  pass"],
    ["class A():\n  '''  Doc.\n  More. '''", 'class A:\n    """Doc.\n    More."""'],
    ["from a import b, c", "from a import (\n  c,\n  b,\n)"],
  ],
  different: [
    ["x = (1)", "x = (1,)"],
    ["x = 1", "x = 1,"],
    ["x[1]", "x[1,]"],
    ["x = 1", "x = 1.0"],
    ["x = (a + b) * c", "x = a + b * c"],
    ["x = not (a and b)", "x = not a and b"],
    ["assert a, 'b'", "assert (a, 'b')"],
    ["f(a, b)", "f((a, b))"],
    ["x = '{a}'", "x = f'{a}'"],
    ["x = '\\n'", "x = r'\\n'"],
    ["x = 'a'", "x = b'a'"],
    ["x = f'{a:>3}'", "x = f'{a:>4}'"],
    ["x = '''a\n b'''", "x = '''a\n  b'''"],
    ["if a:\n  b\n  c", "if a:\n  b\nc"],
    ["if a:\n  if b:\n    c\n  else:\n    d", "if a:\n  if b:\n    c\nelse:\n    d"],
  ],
});

editTable("ends.py", 'x = {"a": 1  # lock: keep this\n}\nif a: b()  # lock: and this\nc()\n', {
  pass: [
    ["joined lines", "  # lock: keep this\n}", "}  # lock: keep this"],
    ["a broken line", "a: b()", "a:\n    b()"],
  ],
  deny: [["a comment moved to the next statement", "b()  # lock", "b()\n# lock"]],
});
