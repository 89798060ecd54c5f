id: TS-10
severity: note
message: This callback is nested four deep.
fix: Use `async` and `await`, or give the inner steps names.
keywords: ["=>", function]
skip: [test, example]

# Only the fourth level is reported, as the deeper ones go with it.
rule:
  matches: callback
  inside: { stopBy: end, matches: third-level }
  not: { inside: { stopBy: end, matches: callback, inside: { stopBy: end, matches: third-level } } }

utils:
  callback:
    any: [{ kind: arrow_function }, { kind: function_expression }]
    inside: { kind: arguments, not: { follows: { regex: "^(describe|it|test|suite)([.]|$)" } } }

  third-level:
    matches: callback
    inside: { stopBy: end, matches: callback, inside: { stopBy: end, matches: callback } }

examples:
  invalid:
    - open(() => read(() => parse(() => save(() => done()))));
    - a(() => b(() => c(() => d(() => e(() => done())))));
  valid:
    - open(() => read(() => parse(() => done())));
    - describe("cart", () => it("adds", () => read(() => parse(() => done()))));
