id: TS-01
severity: warning
message: "`any` switches off type checking for this value and all that is derived from it."
fix: Write the real type, or use `unknown` and narrow it.
keywords: [": any", ":any", "<any>", ", any>"]
skip: [test, example]
languages: [typescript, tsx]
confirm: typescript/avoidable-any

# The declared type of a value. Constraints, callback types and rest parameters take `any` to mean "whatever fits".
rule:
  kind: predefined_type
  regex: ^any$
  inside: { matches: declared-type }

utils:
  declared-type:
    any:
      - kind: type_annotation
        not:
          inside:
            any:
              - kind: index_signature
              - has: { kind: rest_pattern }
              - kind: function_type
              - inside: { inside: { any: [{ kind: function_type }, { kind: constructor_type }] } }
      - kind: array_type
        inside: { matches: declared-type }
      - kind: type_arguments
        inside:
          any:
            - kind: call_expression
            - has: { field: name, regex: ^(Promise|Array|Record)$ }
              inside: { matches: declared-type }

examples:
  invalid:
    - |
      function total(order: any) { return order.price; }
    - |
      const rows: any[] = [];
    - |
      async function load(): Promise<any> {}
    - |
      interface User { profile: any }
    - const [user, setUser] = useState<any>(null);
  valid:
    - |
      function total(order: unknown) {}
    - |
      type Handler = (...values: any[]) => any;
    - |
      function first<T extends Array<any>>(list: T, fallback: any) {}
    - |
      function isUser(value: any): value is User { return "id" in value; }
    - |
      // eslint-disable-next-line @typescript-eslint/no-explicit-any
      let legacy: any;
    - |
      function size(value: any) { return typeof value === "string" ? value.length : 0; }
    - |
      const hint = "name: any";
    - |
      type AnyRouter = Router<{ context: any }>;
    - |
      function isObservable(value: any): boolean { return value instanceof Atom; }
