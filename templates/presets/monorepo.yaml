# Each example stands alone, so it may repeat another.
overrides:
  - paths: [/examples]
    rules: { DUP-01: "off", DUP-02: "off", DUP-03: "off" }

# Files that agents may read and not change.
# protectedPaths: [.github/workflows, CODEOWNERS]

# Keep shared packages from importing an application.
# layers:
#   - name: packages
#     paths: [./packages, ./libs, ./crates]
#   - name: apps
#     paths: [./apps, ./services]
#     allowed_deps: [packages]
