import { editTable, spellings } from "./table.ts";

const LOCK = "    // lock: never refund more than was paid\n";
const CHECK = "    if (amount > paid) { reject('a', \"too much\"); }\n";
const CHARGE = "    pay(amount);\n";
const FUNCTIONS = `void other(int amount, int paid) {\n    skip();\n}\nvoid refund(int amount, int paid) {\n${LOCK}${CHECK}${CHARGE}}\n`;
const before = (code: string) => [LOCK, `${code}\n${LOCK}`];

for (const [file, source] of Object.entries({
  "Refund.java": `class Refund {\n${FUNCTIONS}}\n`,
  "Refund.cs": `namespace Pay {\nclass Refund {\n${FUNCTIONS}}\n}\n`,
  "refund.c": FUNCTIONS,
  "refund.cpp": `namespace pay {\n${FUNCTIONS}}\n`,
  "macros.c": `EXPORT(int, x) int g(void) NOTHROW { each(a, b) { c } }\n${FUNCTIONS}`,
  "refund.js": FUNCTIONS.replaceAll("void", "function").replaceAll("int ", ""),
})) {
  editTable(file, source, {
    pass: [
      ["a statement above", ...before("log(1);")],
      ["an edit below", "pay(amount)", "pay(amount, 1)"],
      ["a new layout", "paid) { reject(", "(paid))\n{\n\treject(\n"],
      ["a renamed function", " refund(", " repay("],
    ],
    deny: [
      ["an operator", "amount >", "amount >="],
      ["a string", "too much", "too  much"],
      ["an else", CHECK, `${CHECK} else {}\n`],
      ["code after the comment", CHECK, `x();\n${CHECK}`],
      ["commenting out", LOCK + CHECK, `/*\n${LOCK}${CHECK}*/\n`],
      ["a new condition", LOCK + CHECK, `if (strict) {\n${LOCK}${CHECK}}\n`],
      ["another function", LOCK + CHECK, "", "    skip();\n", LOCK + CHECK],
      ["work moved up", CHARGE, "", LOCK, CHARGE + LOCK],
      ["a return", ...before("return;")],
    ],
    ask: [
      ["a conditional exit", ...before("if (vip) return;")],
      ["a reassigned name", ...before("amount = 0;")],
    ],
  });
}

editTable(
  "limits.h",
  "#define MAX (1 + 2) // lock: agreed with finance\n#define MIN 0\nint f(void) {\n// lock: keep this\ng('a', MIN);\n}\n",
  {
    pass: [["spacing in a macro", "(1 + 2)", "(1+2)"]],
    deny: [
      ["a macro", "1 + 2", "1 + 3"],
      ["a string for a character", "'a'", '"a"'],
      ["#if 0", "// lock: keep", "#if 0\n// lock: keep", "MIN);\n", "MIN);\n#endif\n"],
      ["a removed macro", "#define MIN 0\n", ""],
    ],
  },
);

const RUBY = "    # lock: never refund more than was paid\n    raise Denied, 'too much' if amount > order.paid\n";
editTable("refund.rb", `class Pay\n  def refund(order, amount)\n${RUBY}    gateway.refund(order)\n  end\nend\n`, {
  pass: [
    ["a statement above", RUBY, `    log(order)\n${RUBY}`],
    ["the next statement", "refund(order)", "refund(order, 1)"],
    ["next in a block", RUBY, `    xs.each { |x| next if x }\n${RUBY}`],
    ["other quotes", "'too much'", '"too much"'],
    ["a renamed method", "def refund", "def repay"],
  ],
  deny: [
    ["an operator", "amount >", "amount >="],
    ["a new condition", RUBY, `    if strict\n${RUBY}    end\n`],
    ["a new block", RUBY, `    later do\n${RUBY}    end\n`],
    ["a rescue", "  end\nend", "  rescue Denied\n    nil\n  end\nend"],
    ["a return", RUBY, `    return\n${RUBY}`],
    ["a bare raise", RUBY, `    raise\n${RUBY}`],
    ["work moved up", "    gateway.refund(order)\n", "", RUBY, `    gateway.refund(order)\n${RUBY}`],
    ["a later method", "  end\nend", "  end\n  def refund(*) = nil\nend"],
  ],
  ask: [
    ["a conditional exit", RUBY, `    return unless strict\n${RUBY}`],
    ["a reassigned name", RUBY, `    amount = 0\n${RUBY}`],
    ["a reassigned attribute", RUBY, `    order.paid = amount\n${RUBY}`],
  ],
});

spellings("a.rb", (code) => `# lock: keep this\n${code}\n`, {
  same: [["f 1, 2", "f(\n  1,\n  2,\n)"]],
  different: [
    ["f '#{a}'", 'f "#{a}"'],
    ["f <<~A\n  one\nA", "f <<~A\n  two\nA"],
  ],
});

const BASH = '# lock: never deploy from a branch\nif [ "$branch" != main ]; then\n  exit 1\nfi\n';
for (const file of ["deploy.sh", "bin/deploy"]) {
  editTable(file, `#!/usr/bin/env bash\nbranch=$(current)\n${BASH}deploy now\n`, {
    pass: [
      ["a statement above", BASH, `echo hello\n${BASH}`],
      ["the next statement", "deploy now", "deploy later"],
      ["an exit in a function", BASH, `die() { exit 2; }\n${BASH}`],
      ["a new layout", "; then\n  exit 1\nfi", "\nthen exit 1; fi"],
    ],
    deny: [
      ["a word", "exit 1", "exit 0"],
      ["other quotes", '"$branch"', "'$branch'"],
      ["the background", "fi\n", "fi &\n"],
      ["a fallback", "fi\n", "fi || true\n"],
      ["a new condition", BASH, `if strict; then\n${BASH}fi\n`],
      ["a here-document of it", BASH, `: <<'END'\n${BASH}END\n`],
      ["an exit", BASH, `exit 0\n${BASH}`],
      ["work moved up", "deploy now\n", "", BASH, `deploy now\n${BASH}`],
    ],
    ask: [
      ["a conditional exit", BASH, `[ -n "$SKIP" ] && exit 0\n${BASH}`],
      ["an exit under if", BASH, `if skip; then exit 0; fi\n${BASH}`],
      ["a reassigned name", BASH, `branch=main\n${BASH}`],
    ],
  });
}

editTable(
  "ci.yml",
  `jobs:
  deploy:
    # lock: least privilege
    permissions:
      contents: read
      note: 'on'
    timeout: 5
    steps:
      - run: build
      # lock: tests come before a release
      - name: test
        run: |
          npm ci
          npm test
      - run: release
    shell: bash # lock: the scripts need it
`,
  {
    pass: [
      ["the next key", "timeout: 5", "timeout: 6"],
      ["a key above", "  deploy:\n", "  deploy:\n    name: Deploy\n"],
      ["a step above", "      - run: build\n", "      - run: lint\n      - run: build\n"],
      ["the next step", "run: release", "run: publish"],
      ["other quotes", "contents: read", 'contents: "read"', "'on'", '"on"'],
      [
        "deeper indentation",
        "      contents: read\n      note",
        "        contents: read\n        note",
        "  npm ci\n",
        "    npm ci\n  ",
      ],
    ],
    deny: [
      ["a value", "read", "write"],
      ["a boolean for a string", "'on'", "on"],
      ["a new child", "    timeout", "      timeout"],
      ["a dedented child", "      note", "    note"],
      ["a line of a script", "npm test", "  npm test"],
      ["a condition on the step", "npm test\n", "npm test\n        if: false\n"],
      ["another parent", "  deploy:\n", "  deploy: {}\n  unused:\n"],
      ["a later key", "    timeout: 5", "    permissions: write-all"],
      [
        "a step moved up",
        "      - run: release\n",
        "",
        "      # lock: tests",
        "      - run: release\n      # lock: tests",
      ],
      ["a line that ends in a lock", "shell: bash", "shell: sh"],
    ],
  },
);

editTable(
  "schema.sql",
  "SELECT 1;\n\n-- lock: tenants see their own rows\nCREATE POLICY own ON t\n  USING (tenant = me());\n\nSELECT 2;\n",
  {
    pass: [
      ["other paragraphs", "SELECT 1", "SELECT 3", "SELECT 2", "SELECT 4"],
      ["white space", "t\n  USING (tenant = me())", "t USING ( tenant=me() )"],
      ["a new lock among the lines", "  USING", "  -- lock: above all this\n  USING"],
    ],
    deny: [
      ["a word", "tenant = me()", "true"],
      ["a line added at the end", "me());\n", "me());\nDROP POLICY own;\n"],
      ["a blank line that frees the rest", "ON t\n", "ON t\n\n"],
      ["commenting out", "-- lock", "/*\n-- lock", "SELECT 2", "*/ SELECT 2"],
    ],
  },
);

editTable("Dockerfile", "FROM node\n# lock: never run as root\nUSER node\n\nCMD start\n", {
  pass: [["other lines", "FROM node", "FROM node:20", "start", "serve"]],
  deny: [["a word", "USER node", "USER root"]],
});

editTable("steps.yml", "- name: a\n  # lock: keep this\n  run: test\n- name: b\n", {
  pass: [["a renamed item", "name: a", "name: c"]],
  deny: [["another item", "- name: b\n", "", "name: a\n", "name: a\n- name: b\n"]],
});
