id: SLOP-03
severity: warning
message: This is commented-out code, which nothing compiles or tests.
fix: Delete it, as git keeps the old version; if it is an illustration, introduce it with a sentence.
keywords: ["//", "/*"]
hint: '//[ \t]?[a-zA-Z_].{0,200}(?:[;{(,)]\r?$|= )|/\*[ \r\n]'
skip: [test, example]
confirm: slop/commented-out

rule:
  kind: comment
  regex: '^(//[ \t]?[a-zA-Z_][ -~]*([;{(,)]|= [ -~]*)\r?$|/\*[ \r\n])'

examples:
  invalid:
    - |
      // const tax = rate(region);
      // total += tax;
      save(total);
    - |
      // console.log(total);
    - |
      // Old version
      // function f(x) {
      //   return x;
      // }
    - |
      /*
      const tax = rate(region);
      save(tax);
      */
  valid:
    - |
      // For example:
      // const cart = open();
      // cart.add(item);
    - |
      // area = width * height;
    - |
      /**
       * const cart = open();
       * cart.add(item);
       */
    - |
      // if it fails (rarely)
      // try again (once)
    - |
      save(); // close(file);
