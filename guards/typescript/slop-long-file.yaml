id: U-16
severity: note
message: This file is longer than the limit.
fix: Split it by responsibility, or raise limits.fileLines in vibelock.yaml.
skip: [test, example]
confirm: slop/long-file
oncePerFile: true

rule:
  kind: program

examples:
  invalid:
    - file: src/app.ts
      config: { limits: { fileLines: 2 } }
      code: |
        step();
        step();
        step();
  valid:
    - file: src/app.ts
      config: { limits: { fileLines: 2 } }
      code: |
        step();
        step();
