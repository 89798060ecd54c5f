id: RS-05
severity: warning
message: Another module of this crate defines the same type.
fix: Keep one definition and `use` it, or rename this one if it is a different thing. If you are moving it, delete the original next.
keywords: ["pub struct ", "pub enum ", "pub trait ", "pub(crate) "]
check: duplicates/rust-types
when: edit

examples:
  invalid:
    - files:
        src/auth.rs: |
          pub struct User {
              pub id: u64,
              pub name: String,
          }
        src/billing.rs: |
          pub struct User {
              pub id: u64,
              pub email: String,
          }
    - files:
        src/jobs.rs: |
          pub enum TaskStatus { Open, Done }
        src/report.rs: |
          pub enum TaskStatus { Pending, Failed }
  valid:
    # Each module has its own by convention.
    - files:
        src/auth.rs: |
          pub enum Error { Io(io::Error) }
        src/billing.rs: |
          pub enum Error { Io(io::Error) }
    # Only one is compiled.
    - files:
        src/fast.rs: |
          #[cfg(feature = "fast")]
          pub struct HashState(u64);
        src/plain.rs: |
          #[cfg(not(feature = "fast"))]
          pub struct HashState(u64);
    # Separate crates.
    - files:
        auth/Cargo.toml: |
          [package]
        auth/src/lib.rs: |
          pub struct User {
              pub id: u64,
              pub name: String,
          }
        billing/Cargo.toml: |
          [package]
        billing/src/lib.rs: |
          pub struct User {
              pub id: u64,
              pub name: String,
          }
    - files:
        src/plot.rs: |
          pub struct PlotOptions {
              width: u32,
              height: u32,
          }
        src/wire.rs: |
          pub struct PlotOptions {
              width: u32,
              height: u32,
          }
          impl From<&crate::plot::PlotOptions> for PlotOptions {}
