id: U-16
severity: note
message: This file is longer than the limit.
fix: Split it by responsibility, or raise limits.fileLines in vibelock.yaml.
skip: [test, example]
confirm: slop/long-file
oncePerFile: true

rule:
  kind: source_file

examples:
  invalid:
    - file: src/app.go
      config: { limits: { fileLines: 2 } }
      code: |
        var _ = 1
        var _ = 1
        var _ = 1
  valid:
    - file: src/app.go
      config: { limits: { fileLines: 2 } }
      code: |
        var _ = 1
        var _ = 1
