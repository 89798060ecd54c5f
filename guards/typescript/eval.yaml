id: TS-17
severity: warning
message: This runs a string as code, so whoever controls the string controls the program.
fix: Parse the data with `JSON.parse`, or look the operation up in a table of functions.
keywords: ["eval(", "Function("]
skip: [test, example]
confirm: security/dynamic-code

rule:
  any: [{ kind: call_expression }, { kind: new_expression }]
  has: { nthChild: 1, regex: "^((window|globalThis)[.])?(eval|Function)$" }

examples:
  invalid:
    - const result = eval(expression);
    - const run = new Function("row", `return ${formula}`);
  valid:
    - const result = JSON.parse(text);
    - const root = Function("return this")();
    - redis.eval(script);
    - |
      // eslint-disable-next-line no-eval
      const options = eval(serialized);
    - |
      new Function(`debugger; // ${reason}`)();
