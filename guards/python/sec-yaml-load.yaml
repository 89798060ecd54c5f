id: SEC-09
severity: warning
message: This YAML loader builds any Python object that the document names, and so can run code.
fix: Use `yaml.safe_load`.
keywords: ["yaml.load", "yaml.unsafe_load"]
skip: [test, example]

rule:
  kind: call
  has: { field: function, regex: "^yaml[.](unsafe_)?load(_all)?$" }
  any:
    - not: { has: { field: arguments, has: { nthChild: 2 } } }
    - has: { field: arguments, has: { nthChild: 2, regex: "^(Loader=)?(yaml[.])?C?(Unsafe|Full)?Loader$" } }
  # ruamel's `yaml` is an object whose `load` is safe.
  not: { inside: { stopBy: end, kind: module, regex: ruamel } }

examples:
  invalid:
    - config = yaml.load(text)
    - config = yaml.load(text, Loader=yaml.Loader)
    - config = yaml.unsafe_load(text)
  valid:
    - config = yaml.safe_load(text)
    - config = yaml.load(text, Loader=yaml.SafeLoader)
    - |
      from ruamel.yaml import YAML

      yaml = YAML()
      config = yaml.load(text)
