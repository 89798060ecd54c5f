id: RS-12
severity: note
message: Two global collections hold the same kind of thing.
fix: Keep one of them, and derive the other view from it.
skip: [test, example, build-script]
check: rust/rival-stores
when: scan

examples:
  invalid:
    - files:
        src/tasks.rs: |
          static TASKS: Mutex<Vec<Task>> = Mutex::new(Vec::new());
        src/todo.rs: |
          static TODO: LazyLock<RwLock<HashMap<u32, Task>>> = LazyLock::new(empty);
  valid:
    - files:
        src/tasks.rs: |
          static TASKS: Mutex<Vec<Task>> = Mutex::new(Vec::new());
        src/users.rs: |
          static USERS: Mutex<Vec<User>> = Mutex::new(Vec::new());
