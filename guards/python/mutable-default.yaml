id: PY-01
severity: warning
message: This default is created once, so every call shares it and sees what earlier calls put in it.
fix: Default to `None`, and create the value inside the function.
keywords: ["=[", "={", "= [", "= {", "list()", "dict()", "set()", "defaultdict(", "deque("]
hint: '(?:[(,]|^[ \t]*)[ ]?\w+(?::[^=\n]{1,120} = |=)(?:[\[{]|[\w.]{1,30}\()|def [^\n]{0,200}= '
skip: [test, example]

rule:
  any: [{ kind: default_parameter }, { kind: typed_default_parameter }]
  has:
    field: value
    any:
      - kind: list
      - kind: dictionary
      - kind: set
      - { kind: call, has: { field: function, regex: "^(collections[.])?(list|dict|set|defaultdict|deque)$" } }
  not:
    any:
      # A cache is shared on purpose, and a read-only type promises that nothing is put in.
      - regex: "^(_|cache|memo)|: *([a-z]+[.])*(Mapping|Sequence|Iterable|Collection|AbstractSet)"
      # An overload's signature never runs.
      - inside: { inside: { follows: { kind: decorator, regex: "[@.]overload$" } } }

examples:
  invalid:
    - |
      def add(item, items=[]):
          items.append(item)
          return items
    - |
      def configure(options: dict = {}):
          return options
    - |
      def visit(node, seen=set()):
          seen.add(node)
  valid:
    - |
      def add(item, items=None):
          items = [] if items is None else items
    - |
      def pick(sizes=(1, 2)):
          return sizes
    - |
      def pick(names: Sequence[str] = []):
          return names
    - configure(options={})
    - |
      @overload
      def pick(names=[]): ...
