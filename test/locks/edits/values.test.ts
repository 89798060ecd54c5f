import { editTable } from "./table.ts";

editTable(
  "derived.py",
  `LIMIT = 5
DAYS = 1
TIMEOUT = 3
CAP = LIMIT * 2
TOP = max(CAP, 1)
WINDOW = span(DAYS)
START = 0
opts = {"max": 5, "min": 1, "label": "a"}

def f(u, floor=START):
    ok = u.verified
    note = "a"
    allowed = ok and u.adult
    rows = fetch(TIMEOUT, note)
    low, high = bounds()
    # lock: policy
    check(allowed, TOP, WINDOW, rows, floor, low, opts["max"], opts.get("min"))
`,
  {
    ask: [
      ["a constant two steps away", "LIMIT = 5", "LIMIT = 500"],
      ["an argument of a constant", "DAYS = 1", "DAYS = 9"],
      ["a local one step away", "ok = u.verified", "ok = True"],
      ["a local set again", '    note = "a"', '    note = "a"\n    ok = True'],
      ["the constant of a default", "START = 0", "START = 1"],
      ["a default made into an assignment", ", floor=START):", "):\n    floor = START"],
      ["swapped names", "low, high", "high, low"],
      ["an entry that it reads", '"max": 5', '"max": 6'],
      ["an entry that it gets", '"min": 1', '"min": 0'],
      ["a spread that may hold the entry", '"a"}', '"a", **more}'],
    ],
    pass: [
      ["an argument of a call", "TIMEOUT = 3", "TIMEOUT = 4", 'note = "a"', 'note = "b"'],
      ["a name set after it was used", "    rows =", "    ok = None\n    rows ="],
      ["a local that the constant cannot see", "    rows =", "    LIMIT = 1\n    rows ="],
      ["another entry", '"label": "a"', '"label": "b", "new": 1'],
      ["types", "LIMIT = 5", "LIMIT: Final[int] = 5", "opts =", "opts: dict ="],
    ],
  },
);

editTable(
  "derived.ts",
  `const LIMIT = 5;
const opts = { max: LIMIT, label: "a", deep: { on: true, note: "n" } };
const all = { a: 1, b: 2 };
const sizes = { big: 9, small: 1 };
function f(o, user, { level }) {
  const { admin, a } = o;
  const { role = "guest" } = user;
  const { big } = sizes;
  // lock: policy
  check(admin, a, role, level, big, opts.max, opts.deep.on, all);
}
`,
  {
    ask: [
      ["a new default", "{ admin,", "{ admin = true,"],
      ["another default", '"guest"', '"admin"'],
      ["another key", ", a }", ", b: a }"],
      ["another key in a parameter", "{ level }", "{ rank: level }"],
      ["the constant of an entry", "LIMIT = 5", "LIMIT = 6"],
      ["a nested entry", "on: true", "on: false"],
      ["a removed entry", "max: LIMIT, ", ""],
      ["any entry of an object that it reads whole", "b: 2", "b: 3"],
      ["a destructured entry", "big: 9", "big: 99"],
    ],
    pass: [
      ["another name, with a default", "{ admin,", "{ other = 1, admin,"],
      ["a key spelt out", ", a }", ", a: a }"],
      ["other entries", '"a"', '"b"', '"n"', '"m"', "small: 1", "small: 2"],
      ["as const", "b: 2 }", "b: 2 } as const", "= 5", "= 5 as const", "a: 1", "a: 1 as number"],
      ["satisfies", "b: 2 }", "b: 2 } satisfies All"],
      ["types", "const all", "const all: All", "const LIMIT", "export const LIMIT: number"],
    ],
  },
);

const SAMPLES = {
  "a.go": 'package a\nvar opts = Opts{Max: 5, Label: "a"}\nfunc f() {\n// lock: policy\ncheck(opts.Max)\n}\n',
  "a.rs": 'const O: Opts = Opts { max: 5, label: "a" };\nfn f() {\n// lock: policy\ncheck(O.max);\n}\n',
  "a.rb": 'OPTS = { max: 5, label: "a" }\ndef f\n  # lock: policy\n  check(OPTS[:max])\nend\n',
  "a.c": 'struct o opts = { .max = 5, .label = "a" };\nvoid f() {\n// lock: policy\ncheck(opts.max);\n}\n',
  "b.py":
    'class A:\n    def __init__(self):\n        self.limit = 5\n        self.label = "a"\n\n    def f(self):\n        # lock: policy\n        check(self.limit)\n',
  "c.py":
    'class A:\n    def __init__(self, limit=5, label="a"):\n        self.limit = limit\n\n    def f(self):\n        # lock: policy\n        check(self.limit)\n',
  "b.ts":
    'class A {\nconstructor() { this.limit = 5; this.label = "a"; }\nf() {\n// lock: policy\ncheck(this.limit);\n}\n}\n',
  "b.rb":
    'class A\n  def initialize\n    @limit = 5\n    @label = "a"\n  end\n  def f\n    # lock: policy\n    check(@limit)\n  end\nend\n',
  "A.java":
    'class A {\nint limit;\nA() { this.limit = 5; label = "a"; }\nvoid f() {\n// lock: policy\ncheck(limit);\n}\n}\n',
  "A.cs": 'class A {\nint limit;\nA() { limit = 5; label = "a"; }\nvoid F() {\n// lock: policy\nCheck(limit);\n}\n}\n',
  "b.go":
    'package a\nconst Limit = 5\nconst Name = "a"\nconst Cap = Limit * 2\nfunc f() {\n// lock: policy\ncheck(Cap)\n}\n',
  "a.sh": 'LIMIT=5\nNAME="a"\nCAP=$((LIMIT * 2))\n# lock: policy\ncheck "$CAP"\n',
};
for (const [file, source] of Object.entries(SAMPLES)) {
  editTable(file, source, { ask: [["the value that it reads", "5", "500"]], pass: [["another value", '"a"', '"b"']] });
}

editTable("moved.py", SAMPLES["b.py"], {
  ask: [["a field that leaves the constructor", "self.limit = 5", "self.set_up()"]],
  pass: [["a type on a field", "self.limit =", "self.limit: int ="]],
});

editTable("helper.ts", "const ok = () => true;\n// lock: policy\ncheck(ok);\n", {
  pass: [["a type on a function", "() => true", "(() => true) satisfies Test"]],
  deny: [["a value in its place", "() => true", "true"]],
});

editTable("field.ts", "class A {\nmax = 5;\nf() {\n// lock: policy\ncheck(this.max);\n}\n}\n", {
  pass: [["a type and a modifier on a field", "max =", "readonly max: number ="]],
});
