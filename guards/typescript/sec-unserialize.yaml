id: SEC-09
severity: warning
message: This deserialiser runs the functions that it finds in the data.
fix: Use `JSON.parse`.
keywords: ["node-serialize", "serialize-to-js", funcster]
skip: [test, example]

rule:
  kind: call_expression
  has: { field: function, regex: "(^|[.])(unserialize|deserialize|deepDeserialize)$" }

examples:
  invalid:
    - |
      const serialize = require("node-serialize");
      const user = serialize.unserialize(cookie);
  valid:
    - |
      import { deserialize } from "node:v8";
      const user = deserialize(bytes);
