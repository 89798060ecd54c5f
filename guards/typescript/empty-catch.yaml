id: U-17
severity: warning
message: This empty catch hides every failure in its try block.
fix: Handle, log or rethrow the error; if ignoring it is right, say why in a comment inside the block.
keywords: [catch]
skip: [test, example]
excusedByComment: true

rule:
  kind: catch_clause
  not:
    any:
      - has:
          field: body
          has:
            pattern: $_
            not: { any: [{ kind: comment }, { kind: empty_statement }] }
      - has: { field: parameter, regex: "^_?(ignored?|expected)$" }
      # A value that cannot be converted stays as it was.
      - follows:
          kind: statement_block
          all:
            - not: { has: { nthChild: 2 } }
            - has:
                has:
                  kind: assignment_expression
                  has: { field: right, regex: '^(String|Number|Boolean|BigInt|new Date)\(' }

examples:
  invalid:
    - try { save(); } catch (e) {}
    - try { save(); } catch {}
    - try { save(); } catch (e) { ; }
    - |
      async function load() {
        // Read the settings.
        try {
          await read();
        } catch (error) {
        }
        // Then start.
        start();
      }
    - try { save(); } catch {} finally { close(); }
  valid:
    - try { save(); } catch (error) { report(error); }
    - |
      try {
        save();
      } catch {
        // The cache is optional.
      }
    - try { save(); } catch { /* best effort */ }
    - try { save(); } catch {} // Private browsing has no storage.
    - try { save(); } catch (ignored) {}
    - try { id = BigInt(id); } catch {}
    - pending.catch(() => {});
    - const sample = "try { save(); } catch (e) {}";
    - { file: src/save.test.ts, code: "try { save(); } catch {}" }
