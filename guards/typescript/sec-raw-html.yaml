id: SEC-03
severity: warning
message: Text that nothing has escaped is rendered as HTML here, so it can carry a script.
fix: Use `textContent` or ordinary JSX, or pass the markup through a sanitiser such as DOMPurify.
keywords: [nnerHTML, outerHTML, insertAdjacentHTML, "document.write"]
skip: [test, example]
confirm: security/raw-html
evidence: security/outside-html

rule:
  any:
    - any: [{ kind: assignment_expression }, { kind: augmented_assignment_expression }]
      has: { field: left, regex: "[.](inner|outer)HTML$" }
    - kind: pair
      has: { field: key, regex: ^__html$ }
    - kind: call_expression
      has: { field: function, regex: "[.]insertAdjacentHTML$|^document[.]write(ln)?$" }

examples:
  invalid:
    - element.innerHTML = comment;
    - list.innerHTML += `<li>${name}</li>`;
    - list.insertAdjacentHTML("beforeend", row);
    - { file: src/Post.tsx, code: "const Post = ({ body }) => <p dangerouslySetInnerHTML={{ __html: body }} />;" }
    - |
      function row(title) { return `<li>${title}</li>`; }
      list.innerHTML = row(title);
    - preview.innerHTML = field.value;
  valid:
    - element.textContent = comment;
    - element.innerHTML = "";
    - element.innerHTML = DOMPurify.sanitize(comment);
    - |
      const safe = escapeHtml(name);
      element.innerHTML = `<b>${safe}</b>`;
    - |
      element.innerHTML = open ? "<b>-</b>" : "<b>+</b>";
    - copy.innerHTML = original.innerHTML;
    - |
      block.innerHTML = highlight(block.innerHTML);
    - |
      fetch("/rows").then((reply) => reply.text()).then((rows) => { table.innerHTML = rows; });
    - |
      function row(title) { return `<li>${escapeHtml(title)}</li>`; }
      list.insertAdjacentHTML("beforeend", row(title));
