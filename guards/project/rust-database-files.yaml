id: U-11
severity: note
message: Programs of this workspace use different database files.
fix: If they share their data, resolve the path in one shared function.
skip: [test, example, build-script]
check: rust/database-files
when: scan

examples:
  invalid:
    - files:
        cli/src/main.rs: |
          fn main() { open("tasks.db"); }
        server/src/main.rs: |
          fn main() { open("data.db"); }
  valid:
    - files:
        cli/src/main.rs: |
          fn main() { open("tasks.db"); }
        server/src/main.rs: |
          fn main() { open("./tasks.db"); }
    - files:
        src/main.rs: |
          fn main() { open("tasks.db"); open("cache.db"); }
