id: GO-11
severity: warning
message: This starts a fresh context although the function has one.
fix: Pass that context on, or use context.WithoutCancel if the work must outlive it.
keywords: ["context.Background", "context.TODO"]
skip: [test, example]
confirm: go/fresh-context

rule:
  kind: call_expression
  regex: ^context\.(Background|TODO)\(\)$

examples:
  invalid:
    - |
      func Load(ctx context.Context) error {
        return fetch(context.Background())
      }
  valid:
    - |
      func main() {
        run(context.Background())
      }
    - |
      func Load(ctx context.Context) { if ctx == nil { ctx = context.Background() } }
    - |
      func Load(ctx context.Context) { go audit(context.Background()) }
    - |
      func Serve(ctx context.Context) {
        <-ctx.Done()
        server.Shutdown(context.Background())
      }
