id: U-13
severity: note
message: Programs of this workspace find the database through different variables.
fix: If it is one setting, read it in one shared function.
skip: [test, example, build-script]
check: rust/database-variables
when: scan

examples:
  invalid:
    - files:
        cli/src/main.rs: |
          fn main() { open(env::var("DB_PATH")); }
        server/src/main.rs: |
          fn main() { open(env::var("DATABASE_URL")); }
  valid:
    - files:
        cli/src/main.rs: |
          fn main() { open(env::var("DB_PATH")); }
        server/src/main.rs: |
          fn main() { open(env::var("DB_PATH"), env::var("DB_POOL_SIZE")); }
