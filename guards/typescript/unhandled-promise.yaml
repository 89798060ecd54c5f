id: TS-02
severity: warning
message: Nothing handles a failure of this promise, so it becomes an unhandled rejection.
fix: Await or return it, or end the chain with `.catch`.
keywords: [".then("]
skip: [test, example]
confirm: typescript/may-reject

rule:
  kind: expression_statement
  has: { matches: unhandled }

utils:
  unhandled:
    kind: call_expression
    any:
      - all:
          - has: { field: function, has: { field: property, regex: ^then$ } }
          - not: { has: { field: arguments, has: { nthChild: 2 } } }
          # After a `catch`, or on a promise that cannot fail, only the callback itself could throw.
          - not: { has: { field: function, has: { field: object, matches: settled } } }
      - has:
          field: function
          all:
            - has: { field: property, regex: ^finally$ }
            - has: { field: object, matches: unhandled }

  settled:
    kind: call_expression
    has: { field: function, regex: "[.]catch$|^(Promise[.](resolve|allSettled)|sleep|delay)$" }

examples:
  invalid:
    - loadUser(id).then(showUser);
    - loadUser(id).then(parse).then(showUser).finally(hideSpinner);
  valid:
    - loadUser(id).then(showUser).catch(showError);
    - loadUser(id).then(showUser, showError);
    - const shown = loadUser(id).then(showUser);
    - async function show() { await loadUser(id).then(showUser); }
    - void loadUser(id).then(showUser);
    - Promise.resolve().then(flush);
    - |
      const ready = Promise.resolve();
      ready.then(flush);
    - |
      function start() { const task = run(); task.then(forget); return task; }
    - |
      function nextFrame() { return new Promise((resolve) => requestAnimationFrame(resolve)); }
      nextFrame().then(draw);
    - |
      // eslint-disable-next-line promise/catch-or-return
      checkForUpdate().then(showNotice);
