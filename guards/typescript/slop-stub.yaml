id: SLOP-04
severity: warning
message: "This is a stub: the work that its function promises is not written."
fix: Write it, or remove the function and tell the user what is missing.
keywords: [mplement, TODO, FIXME]
skip: [test, example]
confirm: slop/stub

rule:
  any:
    - kind: throw_statement
      regex: mplement|TODO
    - { kind: comment, regex: TODO|FIXME }

examples:
  invalid:
    - |
      function refund(order) {
        throw new Error("Not implemented");
      }
    - |
      function isValid(order) {
        // TODO: implement
        return true;
      }
    - |
      class Shop { refund() { throw new Error("Not implemented yet"); } }
  valid:
    - |
      class Shape { area() { throw new Error("Not implemented"); } }
    - |
      function pay(kind) {
        if (kind === "card") return charge();
        throw new Error("Not implemented");
      }
    - |
      function total(items) {
        // TODO: implement discounts
        return sum(items);
      }
