id: SLOP-07
severity: warning
message: This TODO is older than the limit.
fix: Do the work, delete the comment, or link it to an issue.
skip: [test, example]
check: slop/expired-todos
when: scan

examples:
  invalid:
    - files:
        src/cart.ts: |
          // TODO(2020-01-31): drop the old format
    - files:
        src/cart.py: |
          # FIXME 2020-01-31 rounding
  valid:
    - files:
        src/cart.ts: |
          // TODO(2999-01-31): drop the old format
    - files:
        src/cart.ts: |
          // TODO(2020-01-31): see https://example.com/issues/7
    - files:
        src/cart.ts: |
          const sample = "// TODO(2020-01-31)";
