id: SLOP-06
severity: warning
message: This path leads into one person's home folder, which other machines do not have.
fix: Take it from configuration, or build it from the project's folder or the current user's home.
keywords: ["/home/", "/Users/", "\\Users\\"]
skip: [test, example]
confirm: slop/home-path

rule:
  any: [{ kind: string }, { kind: template_string }]
  regex: /home/|Users

examples:
  invalid:
    - |
      const data = "/Users/alice/data.csv";
    - |
      const data = "/home/alice/app/config.json";
    - |
      const data = "C:\\Users\\alice\\data";
  valid:
    - |
      const data = "/home/feed";
    - |
      const data = "/home/linuxbrew/.linuxbrew";
    - |
      const data = "https://example.com/home/alice/posts";
    - |
      const data = "/Users/{id}";
    - |
      router.get("/home/feed/new", show);
