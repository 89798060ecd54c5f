id: ARCH-02
# Rust has no load order, and modules that use each other are common in well-kept crates.
severity: note
message: These modules use each other.
fix: Move what the modules share into one that uses neither.
check: imports/rust-cycles
when: scan
skip: [test, example]

examples:
  invalid:
    - files:
        src/lib.rs: "mod orders;\nmod users;"
        src/orders.rs: use crate::users::User;
        src/users.rs: use crate::orders::Order;
  valid:
    - files:
        src/lib.rs: "mod orders;\npub use orders::Order;\npub struct Id;"
        src/orders.rs: use crate::Id;
