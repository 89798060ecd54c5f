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
      // tax := rate(region)
      // total += tax
    - |
      // func f(x int) int {
      //   return x
      // }
  valid:
    - |
      // For example:
      //
      //  cart := Open()
      //  cart.Add(item)
    - |
      // area = width * height
    - |
      /*
      #include <stdio.h>
      int f(void);
      */
      import "C"
