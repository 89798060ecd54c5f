id: SLOP-04
severity: warning
message: "This is a stub: the work that its function promises is not written."
fix: Write it, or remove the function and tell the user what is missing.
keywords: [mplement, TODO, FIXME]
skip: [test, example]
confirm: slop/stub

rule:
  any:
    - kind: raise_statement
      regex: mplement
    - { kind: comment, regex: TODO|FIXME }

examples:
  invalid:
    - |
      def refund(order):
          raise NotImplementedError
    - |
      def is_valid(order):
          """Checks an order."""
          # TODO: implement
          return True
    - |
      class Shop:
          def refund(self):
              pass  # TODO
    - |
      def send():
          # TODO: implement this
          pass
  valid:
    - |
      class Shape:
          def area(self):
              raise NotImplementedError
    - |
      @singledispatch
      def encode(value):
          raise NotImplementedError
    - |
      def on_start():
          pass
