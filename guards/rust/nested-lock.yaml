id: RS-01
severity: warning
message: This takes a lock while another is held, which can deadlock.
fix: End the first guard's scope or drop() it first; if both are needed, state the lock order in a comment.
keywords: [".lock()", ".read()", ".write()"]
skip: [test, example]
confirm: rust/nested-lock

rule:
  kind: field_identifier
  regex: ^(lock|read|write)$

examples:
  invalid:
    - |
      fn transfer(&self) {
          let from = self.from.lock().unwrap();
          let to = self.to.lock().unwrap();
      }
    - |
      async fn f(&self) {
          let seen = self.state.read().await;
          if seen.stale { self.state.write().await.clear(); }
      }
  valid:
    - |
      fn transfer(&self) {
          let from = self.from.lock().unwrap();
          drop(from);
          let to = self.to.lock().unwrap();
      }
    - |
      fn f(&self) {
          { let a = self.a.lock(); }
          let b = self.b.lock();
      }
    - |
      fn f(&self) {
          let n = self.a.lock().unwrap().len();
          let m = *self.b.lock().unwrap();
          let c = self.c.lock();
      }
    - |
      fn f(&self) {
          let a = self.a.lock();
          spawn(move || { b.lock(); });
          file.read(&mut buffer);
      }
    - |
      fn f(&self) {
          // Lock order: a, then b.
          let a = self.a.lock();
          let b = self.b.lock();
      }
    - |
      fn f() { let input = stdin().lock(); let output = stdout().lock(); }
