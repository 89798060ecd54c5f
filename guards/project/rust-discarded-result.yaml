id: RS-10
severity: warning
message: This Result is thrown away.
fix: Propagate or log the error; if ignoring it is right, say why in a comment.
keywords: ["let _ =", ".ok();"]
skip: [test, example, build-script]
check: rust/discarded-results
when: edit

examples:
  invalid:
    - files:
        src/store.rs: |
          pub fn save() -> Result<(), Error> { write() }
        src/main.rs: |
          fn main() { let _ = store::save(); }
    - files:
        src/lib.rs: |
          impl Cart {
              fn save(&self) -> io::Result<()> { write() }
              fn add(&self) { self.save().ok(); }
          }
    - files:
        src/lib.rs: |
          fn save() { let _ = fs::write(path, text); }
  valid:
    - files:
        src/lib.rs: |
          fn save() -> Result<()> { write() }
          fn stop() {
              // Best effort: the process is ending.
              let _ = save();
          }
    - files:
        src/lib.rs: |
          fn count() -> u32 { 1 }
          fn f() { let _ = count(); let _ = sender.send(1); let _ = fs::remove_file(path); }
