id: SLOP-03
severity: warning
message: This is commented-out code, which nothing compiles or tests.
fix: Delete it, as git keeps the old version; if it is an illustration, introduce it with a sentence.
keywords: ["#"]
hint: '# ?[a-zA-Z_@].{0,200}(?:[:(,)]\r?$|= )'
skip: [test, example, notebook]
confirm: slop/commented-out

rule:
  kind: comment
  regex: '^# ?[a-zA-Z_@][ -~]*([:(,)]|= [ -~]*)\r?$'

examples:
  invalid:
    - |
      # tax = rate(region)
      # total += tax
      save(total)
    - |
      # def f(x):
      #     return x
    - |
      # print(total)
  valid:
    - |
      # For example:
      # cart = open_cart()
      # cart.add(item)
    - |
      # area = width * height
    - |
      # if it fails (rarely)
      # try again (once)
    - |
      # type: (int) -> str
