import { editTable } from "./table.ts";

const above = (line: string, mark: string) => [line, `${mark}\n${line}`];

editTable(
  "test_a.py",
  "@pytest.mark.skip\ndef test_b(): pass\n\ndef test_a():\n    # lock: policy\n    assert ok()\n",
  {
    deny: [
      ["a skip", ...above("def test_a", '@pytest.mark.skip(reason="flaky")')],
      ["a skipped module", ...above("@pytest", "pytestmark = pytest.mark.skip")],
      ["a call that skips", ...above("    # lock", "    pytest.skip()")],
    ],
    ask: [["a conditional skip", ...above("def test_a", "@unittest.skipIf(CI, 'slow')")]],
    pass: [
      ["another mark", ...above("def test_a", "@pytest.mark.slow")],
      ["a skip on another test", ...above("def test_b", "@unittest.skip")],
    ],
  },
);

editTable("skipped.py", '@skip("a")\ndef test_a():\n    # lock: policy\n    assert ok()\n', {
  pass: [
    ["another reason", '"a"', '"b"'],
    ["no skip", '@skip("a")\n', ""],
  ],
});

editTable("a.rs", "fn b() {}\n#[test]\nfn a() {\n// lock: policy\ncheck();\n}\n", {
  deny: [
    ["ignore", ...above("#[test]", "#[ignore]")],
    ["cfg", ...above("#[test]", "#[cfg(any())]")],
    ["cfg on the file", ...above("fn b", "#![cfg(any())]")],
  ],
  pass: [
    ["another attribute", ...above("fn a", "#[inline]")],
    ["ignore on another test", ...above("fn b", "#[ignore]")],
  ],
});

for (const [file, off, other] of [
  ["A.java", "@Disabled", "@Test"],
  ["A.cs", '[Fact(Skip = "flaky")]', "[Fact]"],
] as const) {
  editTable(file, "class A {\nvoid b() {}\nvoid a() {\n// lock: policy\ncheck();\n}\n}\n", {
    deny: [
      ["a disabled test", ...above("void a", off)],
      ["a disabled class", ...above("class A", off)],
    ],
    pass: [
      ["another attribute", ...above("void a", other)],
      ["another disabled test", ...above("void b", off)],
    ],
  });
}

editTable("a.go", "package a\nfunc f() {\nswitch {\ncase a:\nb()\ncase c:\n// lock: policy\ncheck()\n}\n}\n", {
  deny: [
    ["an ignored file", ...above("package", "//go:build ignore\n")],
    ["a wider case", "case a:", "case a, c:"],
  ],
  ask: [["a build constraint", ...above("package", "//go:build linux\n")]],
  pass: [
    ["a comment", ...above("package", "// Package a pays.")],
    ["another pattern", "case a:", "case a, d:"],
  ],
});

editTable(
  "ci.yml",
  "jobs:\n  lint:\n    name: l\n  test:\n    name: t\n    steps:\n      - name: a\n      - name: b\n        # lock: policy\n        run: audit\n",
  {
    deny: [
      ["a job switched off", ...above("    name: t", "    if: false")],
      ["a step switched off", "name: b", `name: b\n        if: \${{ false }}`],
    ],
    ask: [
      ["a condition", ...above("    name: t", "    if: github.ref == 'main'")],
      ["a failure let through", "name: b", "name: b\n        continue-on-error: true"],
    ],
    pass: [
      ["another job and step", ...above("    name: l", "    if: false"), "name: a", "name: a\n        if: false"],
      ["another key", ...above("    name: t", "    timeout-minutes: 5")],
    ],
  },
);

editTable("match.py", 'match k:\n    case "a":\n        a()\n    # lock: policy\n    case "b":\n        b()\n', {
  deny: [
    ["a wildcard", '"a"', "_"],
    ["a capture", '"a"', "other"],
    ["a wider case", '"a"', '"a" | "b"'],
  ],
  ask: [["a guarded case", '"a"', '"b" if vip']],
  pass: [["other patterns", '"a"', '"a" | None | Kind.C']],
});

editTable("match.rs", "fn f() {\nmatch k {\nK::A => a(),\nK::B => {\n// lock: policy\ncheck();\n}\n}\n}\n", {
  deny: [
    ["a capture", "K::A", "other"],
    ["a wider arm", "K::A", "K::A | K::B"],
  ],
  ask: [["a guarded arm", "K::A", "_ if vip"]],
  pass: [["other patterns", "K::A", "K::A | K::C(_) | None"]],
});

editTable("case.sh", "case $k in\n  a) one ;;\n  b)\n    # lock: policy\n    check\n    ;;\nesac\n", {
  deny: [
    ["a wildcard", "a)", "*)"],
    ["a wider case", "a)", "a|b)"],
  ],
  pass: [["another pattern", "a)", "a|c)"]],
});

editTable("case.rb", "case k\nwhen :a\n  one\nwhen :b\n  # lock: policy\n  check(k)\nend\n", {
  deny: [["a wider case", ":a", ":a, :b"]],
  pass: [["another pattern", ":a", ":a, :c"]],
});

editTable("cookie.ts", "const cookie = {\n  // lock: policy\n  httpOnly: true,\n  path: 1,\n};\n", {
  deny: [
    ["a spread", "path: 1", "...{ httpOnly: false }"],
    ["a conditional spread", "path: 1", "...(dev ? { httpOnly: false } : {})"],
    ["a shorthand", "path: 1", "httpOnly"],
  ],
  ask: [["a spread of unknown keys", "path: 1", "...more"]],
  pass: [
    ["a spread of other keys", "path: 1", "...(dev && { path: 2 })"],
    ["a spread above", ...above("  // lock", "  ...more,")],
  ],
});

editTable("cookie.py", 'cookie = {\n    # lock: policy\n    "safe": True,\n    "path": 1,\n}\n', {
  deny: [["a spread", '"path": 1', '**{"safe": False}']],
  pass: [["a spread of other keys", '"path": 1', '**({"path": 2} if dev else {})']],
});

const EXTRACTED = ["    gateway.charge(order)\n", "", "def pay", "def take(o):\n    gateway.charge(o)\n\ndef pay"];
editTable(
  "pay.py",
  "def pay(order):\n    log(1)\n    # lock: policy\n    check(order)\n    gateway.charge(order)\n    done()\n",
  {
    deny: [["work extracted and called above", ...EXTRACTED, "log(1)", "take(order)"]],
    pass: [
      ["work extracted and called below", ...EXTRACTED, "done()", "take(order)"],
      [
        "work above extracted",
        "log(1)",
        "start()",
        "def pay",
        "def start():\n    log(1)\n\ndef pay",
        "done()",
        "end()",
      ],
    ],
  },
);

const METHOD = ["charge(order);\n", "", "pay(", "take(o) { charge(o); }\npay("];
editTable(
  "pay.ts",
  "class A {\npay(order) {\nlog();\n// lock: policy\ncheck(order);\ncharge(order);\ndone();\n}\n}\n",
  {
    deny: [["work extracted and called above", ...METHOD, "log()", "this.take(order)"]],
    pass: [["work extracted and called below", ...METHOD, "done()", "this.take(order)"]],
  },
);
