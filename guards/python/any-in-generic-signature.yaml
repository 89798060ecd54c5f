id: PY-14
severity: note
message: This public signature leaves a value as `Any`.
fix: Use `object`, a `TypeVar` or a `TypedDict` if one fits.
keywords: [Any]
skip: [test, example]
confirm: python/other-public-any

rule:
  kind: function_definition
  any:
    - has: { field: return_type, matches: any-type }
    - has: { field: parameters, has: { has: { field: type, matches: any-type }, not: { regex: "^[*]" } } }

utils:
  any-type:
    regex: '(?-u)\bAny\b'

examples:
  invalid:
    - |
      def store(key: str, value: Any) -> None:
          cache[key] = value
    - |
      def load() -> dict[str, Any]:
          return {}
  valid:
    - |
      def store(key: str, value: object) -> None:
          cache[key] = value
