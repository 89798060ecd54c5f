id: GO-08
severity: warning
message: A defer in a loop runs only when the function returns, so each iteration's resource stays held until then.
fix: Move the loop's body into a function of its own, or release the resource at the end of each iteration.
keywords: [defer]
skip: [test, example, build-script]

rule:
  kind: defer_statement
  inside: { kind: for_statement, stopBy: { kind: func_literal } }
  not:
    any:
      # With a return further down its own block, it is deferred once.
      - precedes: { stopBy: end, kind: return_statement }
      # Closing a channel tells others that the function has ended, and frees nothing.
      - regex: "^defer (func[(][)] [{] )?close[(]"

examples:
  invalid:
    - |
      func load(names []string) error {
        for _, name := range names {
          file, err := os.Open(name)
          if err != nil {
            return err
          }
          defer file.Close()
        }
        return nil
      }
    - |
      func serve() {
        go func() {
          for {
            if ready() {
              defer func() { release() }()
            }
          }
        }()
      }
  valid:
    - |
      func load(names []string) {
        defer done()
        for _, name := range names {
          read(name)
        }
      }
    - |
      func load(names []string) {
        for _, name := range names {
          func() {
            file := open(name)
            defer file.Close()
          }()
        }
      }
    - |
      func first(names []string) []byte {
        for _, name := range names {
          if file, err := os.Open(name); err == nil {
            defer file.Close()
            return read(file)
          }
        }
        return nil
      }
    - { file: load_test.go, code: "func f() { for { defer done() } }" }
    - |
      func lead(jobs chan Job) {
        for job := range jobs {
          ended := make(chan struct{})
          defer close(ended)
          go job.RunUntil(ended)
        }
      }
