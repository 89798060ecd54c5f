version: 1

# Each layer may use only those that it lists.
layers:
  - name: core
    paths: [src/core]
  - name: foundations
    paths: [src/syntax, src/config, src/git/]
    allowed_deps: [core]
  - name: hooks
    paths: [src/mcp, src/hooks]
    allowed_deps: [core, foundations, capabilities]
  - name: cli
    paths: [src/cli]
    allowed_deps: [core, foundations, capabilities, hooks]
  - name: capabilities
    paths: [src/]
    allowed_deps: [core, foundations]
