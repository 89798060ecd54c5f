id: PY-15
severity: note
message: This key is in camelCase, which belongs at the boundary with an outside API.
fix: Convert the keys to snake_case where the data comes in.
skip: [test, example]

rule:
  kind: string
  regex: '^["''][a-z]{2,}[A-Z][A-Za-z]*["'']$'
  inside:
    any:
      - kind: subscript
      - { kind: argument_list, follows: { regex: "[.]get$" } }

examples:
  invalid:
    - owner = order["userId"]
    - owner = order.get("userId")
  valid:
    - owner = order["user_id"]
    - |
      send({"userId": user_id})
