id: SLOP-03
severity: warning
message: This is commented-out code, which nothing compiles or tests.
fix: Delete it, as git keeps the old version; if it is an illustration, introduce it with a sentence.
keywords: ["//", "/*"]
hint: '//[ \t]?[a-zA-Z_].{0,200}(?:[;{(,)]\r?$|= )|/\*[ \r\n]'
skip: [test, example]
confirm: slop/commented-out

rule:
  any: [{ kind: line_comment }, { kind: block_comment }]
  regex: '^(//[ \t]?[a-zA-Z_][ -~]*([;{(,)]|= [ -~]*)\r?$|/\*[ \r\n])'

examples:
  invalid:
    - |
      // let tax = rate(region);
      // total += tax;
    - |
      // fn f(x: u8) -> u8 {
      //     x
      // }
  valid:
    - |
      /// let cart = open();
      /// cart.add(item);
      fn open() {}
    - |
      // For example:
      // let cart = open();
      // cart.add(item);
    - |
      // area = width * height
