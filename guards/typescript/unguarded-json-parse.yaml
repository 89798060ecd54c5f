id: TS-15
severity: note
message: "`JSON.parse` throws on malformed text, and nothing here catches that."
fix: Catch the error and say which input was bad; if callers are meant to, document it with `@throws`.
keywords: ["JSON.parse("]
skip: [test, example, script]
confirm: typescript/unguarded-json

rule:
  kind: call_expression
  has: { field: function, regex: "^JSON[.]parse$" }

examples:
  invalid:
    - export function readSettings(text) { return JSON.parse(text); }
    - const cart = JSON.parse(localStorage.getItem("cart"));
  valid:
    - try { settings = JSON.parse(text); } catch (error) { report(error); }
    - const copy = JSON.parse(JSON.stringify(settings));
    - |
      /** @throws {SyntaxError} */
      export function readSettings(text) { return JSON.parse(text); }
    - |
      const decode = (text) => JSON.parse(text);
      try { decode(body); } catch (error) { report(error); }
    - const lines = new TransformStream({ transform(line, out) { out.enqueue(JSON.parse(line)); } });
    - const settings = read(file).then((text) => JSON.parse(text));
    - |
      function orNull(read) { try { return read(); } catch { return null; } }
      const input = orNull(() => JSON.parse(query));
