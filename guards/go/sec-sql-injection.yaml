id: SEC-01
severity: warning
message: A value is written into the text of this SQL statement, so it can change what the statement does.
fix: Put a placeholder in the statement, and pass the value as a bound parameter.
keywords: ["SELECT ", "WHERE ", "INSERT ", "DROP ", "select * ", "insert into", "delete from", " where "]
skip: [test, example]
confirm: security/sql-injection

rule:
  kind: call_expression
  has:
    {
      field: function,
      has: { field: field, regex: "^((Query|QueryRow|Exec|Prepare|Get|Select)(x|Context)?|Raw|MustExec)$" },
    }

examples:
  invalid:
    - |
      package app

      func run() {
        db.Query(fmt.Sprintf("SELECT * FROM users WHERE name = '%s'", name))
      }
    - |
      package app

      func run() {
        query := "SELECT * FROM users WHERE id = " + id
        db.QueryRowContext(ctx, query)
      }
  valid:
    - |
      package app

      func run() {
        db.Query("SELECT * FROM users WHERE name = $1", name)
      }
    - |
      package app

      func run() {
        db.Query(fmt.Sprintf("SELECT * FROM %s LIMIT %d", table, count))
      }
