id: RS-13
severity: note
message: This function is named as an action and reports success, but changes nothing.
fix: Make the change that the name promises, or name it for what it returns.
keywords: ["fn save", "fn update", "fn delete", "fn remove", "fn add", "fn set", "fn mark", "fn create"]
skip: [test, example]
confirm: rust/shipped

rule:
  kind: function_item
  all:
    - has: { field: name, regex: ^(save|update|delete|remove|add|set|mark|create)_ }
    - has: { field: return_type, regex: "Result<(String|\\(\\))" }
    - has: { field: body, not: { has: { stopBy: end, matches: effect } } }
    # A trait may ask for more than one implementation needs.
    - not: { inside: { inside: { any: [{ kind: trait_item }, { has: { field: trait, pattern: $_ } }] } } }

utils:
  effect:
    any:
      - kind: assignment_expression
      - kind: compound_assignment_expr
      - kind: call_expression
        not: { has: { field: function, regex: '^(Ok|Err|String::from)$|\.(to_string|to_owned|into|clone)$' } }
      - { kind: macro_invocation, not: { has: { field: macro, regex: ^format$ } } }

examples:
  invalid:
    - |
      fn delete_task(id: u32) -> Result<String> {
          Ok(format!("Deleted {id}"))
      }
  valid:
    - |
      fn delete_task(&mut self, id: u32) -> Result<String> {
          self.tasks.remove(&id);
          Ok(format!("Deleted {id}"))
      }
    - |
      impl Store for Null {
          fn save_task(&self) -> Result<()> { Ok(()) }
      }
