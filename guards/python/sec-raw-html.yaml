id: SEC-03
severity: warning
message: Text that nothing has escaped is rendered as HTML here, so it can carry a script.
fix: Escape each value, as `format_html` and `Markup.format` do, or render a template.
keywords: ["mark_safe(", "Markup(", "render_template_string(", "HttpResponse(", "HTMLResponse("]
skip: [test, example]
confirm: security/built-html

rule:
  kind: call
  has: { field: function, regex: "(^|[.])(mark_safe|Markup|render_template_string|HttpResponse|HTMLResponse)$" }

examples:
  invalid:
    - mark_safe(f"<b>{name}</b>")
    - Markup(request.args["name"])
    - mark_safe(comment.body)
    - render_template_string("<h1>" + title + "</h1>")
  valid:
    - format_html("<b>{}</b>", name)
    - mark_safe(f"<b>{escape(name)}</b>")
    - Markup("<b>{}</b>").format(name)
    - render_template_string("<h1>{{ title }}</h1>", title=title)
    - mark_safe(template.render(context))
    - |
      def link(lead, label):
          lead, label = escape(lead), escape(label)
          return mark_safe(f"{lead}<b>{label}</b>")
