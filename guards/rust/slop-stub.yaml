id: SLOP-04
severity: warning
message: "This is a stub: the work that its function promises is not written."
fix: Write it, or remove the function and tell the user what is missing.
keywords: [mplement, TODO, FIXME, "todo!"]
skip: [test, example]
confirm: rust/stub

rule:
  any:
    - kind: macro_invocation
      has: { field: macro, regex: ^(todo|unimplemented|panic)$ }
    - { kind: line_comment, regex: TODO|FIXME }

examples:
  invalid:
    - |
      fn refund(order: Order) -> u32 {
          todo!()
      }
    - |
      fn refund() { unimplemented!() }
    - |
      fn validate() -> Result<()> {
          // TODO: implement
          Ok(())
      }
  valid:
    - |
      impl Seek for Pipe {
          fn seek(&mut self) { unimplemented!() }
      }
    - |
      #[cfg(test)]
      mod fakes {
          fn refund() { todo!() }
      }
