id: SLOP-06
severity: warning
message: This path leads into one person's home folder, which other machines do not have.
fix: Take it from configuration, or build it from the project's folder or the current user's home.
keywords: ["/home/", "/Users/", "\\Users\\"]
skip: [test, example]
confirm: rust/home-path

rule:
  any: [{ kind: string_literal }, { kind: raw_string_literal }]
  regex: /home/|Users

examples:
  invalid:
    - |
      const DATA: &str = "/Users/alice/data.csv";
    - |
      const DATA: &str = "/home/alice/app/config.json";
    - |
      const DATA: &str = "C:\\Users\\alice\\data";
  valid:
    - |
      const DATA: &str = "/home/feed";
    - |
      const DATA: &str = "/home/linuxbrew/.linuxbrew";
    - |
      const DATA: &str = "https://example.com/home/alice/posts";
    - |
      const DATA: &str = "/Users/{id}";
