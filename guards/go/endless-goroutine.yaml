id: GO-02
severity: warning
message: This goroutine loops with no way to end, so it leaks.
fix: Select on ctx.Done() or a stop channel in the loop, and return when it fires.
keywords: ["go "]
skip: [test, example]
confirm: go/endless-goroutine

rule:
  kind: go_statement

examples:
  invalid:
    - |
      func Watch() {
        go func() {
          for {
            poll()
          }
        }()
      }
    - |
      func Watch() { go loop() }
      func loop() {
        for {
          select {
          case <-done:
            break
          }
        }
      }
    - |
      func Watch() { go func() { for range ticker.C { poll() } }() }
  valid:
    - |
      func Watch(ctx context.Context) {
        go func() {
          for {
            select {
            case <-ctx.Done():
              return
            case job := <-jobs:
              run(job)
            }
          }
        }()
      }
    - |
      func Watch() { go func() { for job := range jobs { run(job) } }() }
    - |
      func Watch() { go func() { for { if poll() { break } } }() }
    - |
      func main() { go func() { for { poll() } }() }
    - |
      func reloadOnHangUp(signals chan os.Signal) {
        signal.Notify(signals, syscall.SIGHUP)
        go func() { for { <-signals; reload() } }()
      }
