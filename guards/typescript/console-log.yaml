id: SLOP-01
severity: warning
message: This console call looks like leftover debug output.
fix: Remove it, or send it to the project's logger if it is worth keeping.
keywords: [console]
hint: '^(?![ \t]*\*).*\bconsole\b'
skip: [test, example, script]
confirm: slop/unwaived-print
evidence: slop/debugging

rule:
  kind: call_expression
  all:
    - has: { field: function, regex: '^console[ \t\r\n]*\.(log|debug)$' }
    - not:
        any:
          - matches: forwards-its-arguments
          - matches: in-a-program-body
          - has: { field: arguments, has: { nthChild: 1, matches: message-for-a-person } }
          - inside:
              stopBy: end
              any:
                - kind: catch_clause
                - matches: output-function
                - matches: behind-a-switch
                - matches: status-callback

utils:
  forwards-its-arguments:
    has: { field: arguments, has: { kind: spread_element } }

  message-for-a-person:
    regex: (?-u)^["'`]((Warning|WARNING|Error|ERROR|Usage|Note):|[A-Z][a-z]+( [!-~]+){2,}[.!?]["'`]$)

  # A file that exports nothing is run, not imported, and what its top level prints is its output.
  in-a-program-body:
    not: { inside: { stopBy: end, matches: function } }
    inside:
      stopBy: end
      kind: program
      not:
        has:
          any:
            - kind: export_statement
            - { kind: expression_statement, regex: '^(module\.)?exports[ .]' }

  function:
    any:
      - kind: function_declaration
      - kind: function_expression
      - kind: generator_function_declaration
      - kind: generator_function
      - kind: arrow_function
      - kind: method_definition

  output-function:
    any:
      - any: [{ matches: function }, { kind: class_declaration }]
        has: { field: name, matches: output-name }
      - any: [{ kind: variable_declarator }, { kind: pair }, { kind: assignment_expression }]
        all:
          - has: { matches: function }
          - has: { nthChild: 1, matches: output-name }

  output-name:
    regex: (^|[._#])((log|debug|trace|print|dump|warn)([A-Z_]|$)|(main|info|usage|help)$)|(Log|Logger|Reporter|Help|Usage)$|Stdout|Warning

  behind-a-switch:
    any: [{ kind: if_statement }, { kind: ternary_expression }, { kind: binary_expression }]
    has:
      nthChild: 1
      regex: (?i-u)debug|verbose|trace|quiet|silent|logging|log_?level|node_env|__dev__|\.dev\b|is_?dev\b|dry_?run

  # `server.listen(port, () => console.log(…))` and `promise.catch((error) => console.log(error))`.
  status-callback:
    kind: arguments
    follows:
      kind: member_expression
      has: { field: property, regex: ^(listen|catch)$ }

examples:
  invalid:
    - function total(items) { console.log(items); return sum(items); }
    - const total = (items) => { console.debug("items", items); };
    - class Cart { add(item) { if (item.free) console.log("here"); } }
    - function login(user) { console.log(user); }
    - function show(item) { console.log(item); }
    - const names = users.map(log => { console.log(log); });
    - |
      export const limit = 3;
      console.log(limit);
    - { file: src/Cart.jsx, code: "const Cart = () => <a onClick={() => console.log('click')} />;" }
  valid:
    - function migrate(file) { console.log(`Moved your settings to ${file}.`); }
    - function total(items) { console.error("no items"); console.warn(items); }
    - function total(items) { logger.log(items); worker.console.log(items); }
    - function hint() { return "call console.log(x)"; }
    - function logRequest(request) { console.log(request.url); }
    - const printTable = (rows) => rows.forEach((row) => console.log(row));
    - class ConsoleLogger { write(line) { console.log(line); } }
    - function say(...parts) { console.log(...parts); }
    - function total(items) { if (options.verbose) console.log(items); }
    - function total(items) { DEBUG && console.log(items); }
    - function save() { try { write(); } catch (error) { console.log(error); } }
    - function start() { server.listen(80, () => console.log("Listening")); }
    - console.log(total([1, 2]));
    - |
      #!/usr/bin/env node
      function run() { console.log("Done"); }
    - function run() { console.log(process.argv[2]); }
    - { file: src/cli/list.ts, code: "export function list() { console.log(names); }" }
    - { file: examples/cart.js, code: "function run() { console.log(cart); }" }
    - |
      function total(items) {
        console.log(items); // eslint-disable-line no-console
      }
    - |
      class BrowserStdout { write(chunk) { console.log(chunk); } }
    - |
      function emitWarning(warning) { console.log(warning); }
