id: TS-16
severity: warning
message: Nothing checks whether this request succeeded, and `fetch` treats a 404 or 500 as success.
fix: Check `response.ok` before you use the response, and handle a failed connection.
keywords: ["fetch("]
skip: [test, example]
confirm: typescript/unguarded-fetch

rule:
  kind: call_expression
  has: { field: function, regex: "^((window|globalThis)[.])?fetch$" }

examples:
  invalid:
    - |
      async function load(url) {
        const response = await fetch(url);
        return response.json();
      }
    - const load = (url) => fetch(url).then((response) => response.json());
    - |
      async function save(url) { await fetch(url, { method: "POST" }); }
    - async function load(url) { return (await fetch(url)).json(); }
  valid:
    - |
      async function load(url) {
        const response = await fetch(url);
        if (!response.ok) throw new Error(response.statusText);
        return response.json();
      }
    - const request = (url) => fetch(url);
    - async function load(url) { const response = await fetch(url); return unwrap(response); }
    - async function load(url) { try { return await (await fetch(url)).json(); } catch (error) { report(error); } }
    - fetch(url).then((response) => response.json()).catch(report);
    - repository.fetch(remote);
    - |
      function load(fetch) { fetch(url, options, (reply) => read(reply)); }
