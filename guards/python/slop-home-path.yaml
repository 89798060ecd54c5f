id: SLOP-06
severity: warning
message: This path leads into one person's home folder, which other machines do not have.
fix: Take it from configuration, or build it from the project's folder or the current user's home.
keywords: ["/home/", "/Users/", "\\Users\\"]
skip: [test, example]
confirm: slop/home-path

rule:
  kind: string
  regex: /home/|Users

examples:
  invalid:
    - |
      data = "/Users/alice/data.csv"
    - |
      data = "/home/alice/app/config.json"
    - |
      data = "C:\\Users\\alice\\data"
  valid:
    - |
      data = "/home/feed"
    - |
      data = "/home/linuxbrew/.linuxbrew"
    - |
      data = "https://example.com/home/alice/posts"
    - |
      data = "/Users/{id}"
