id: PY-14
severity: warning
message: "`Any` in this public signature hides what the function takes or returns, from callers and from the type checker."
fix: Name the real type, or use a `Protocol`, a `TypeVar` or `object`.
keywords: [": Any", "> Any", ".Any"]
skip: [test, example]
confirm: python/any-for-known-type

rule:
  kind: function_definition
  any:
    - has: { field: return_type, matches: any-type }
    - has: { field: parameters, has: { has: { field: type, matches: any-type }, not: { regex: "^[*]" } } }

utils:
  any-type:
    regex: "Any$"

examples:
  invalid:
    - |
      def total(order: Any) -> int:
          return order["price"]
    - |
      def process(data: Any) -> Any:
          return data
    - |
      def load(name: str) -> Any:
          return db.find(name)
  valid:
    - |
      def total(order: Order) -> int:
          return order.price
    - |
      def _total(order: Any) -> int:
          return order["price"]
    - |
      def call(*args: Any, **kwargs: Any) -> None:
          run(*args, **kwargs)
    - |
      def is_text(value: Any) -> bool:
          return isinstance(value, str)
    - |
      def store(key: str, value: Any) -> None:
          cache[key] = value
    - |
      def encode(value: Any) -> str:
          return json.dumps(value)

      def decode(text: str) -> Any:
          return json.loads(text)
    - |
      def as_future(value: Any) -> Future:
          if is_future(value):
              return value
          return resolved(value)
