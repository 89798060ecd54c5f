id: SLOP-04
severity: warning
message: "This is a stub: the work that its function promises is not written."
fix: Write it, or remove the function and tell the user what is missing.
keywords: [mplement, TODO, FIXME]
skip: [test, example]
confirm: slop/stub

rule:
  any:
    - kind: expression_statement
      regex: ^panic\(
    - { kind: comment, regex: TODO|FIXME }

examples:
  invalid:
    - |
      func Refund(order Order) error {
        panic("not implemented")
      }
    - |
      func Validate(order Order) error {
        // TODO: implement
        return nil
      }
  valid:
    - |
      func mmap() error {
        panic("not implemented on this platform")
      }
    - |
      func Pay(kind int) {
        if kind == card {
          return
        }
        panic("not implemented")
      }
