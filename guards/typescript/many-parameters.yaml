id: TS-09
severity: note
message: This function has more than four parameters, which callers can easily mix up.
fix: Take one object with named fields.
skip: [test, example]

rule:
  kind: formal_parameters
  has: { nthChild: { position: 5, ofRule: { not: { kind: comment } } } }

examples:
  invalid:
    - function draw(x, y, width, height, colour) {}
  valid:
    - function draw({ x, y, width, height, colour }) {}
    - function draw(x, y, /* in pixels */ width, height) {}
