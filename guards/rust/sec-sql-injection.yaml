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
      regex: "(^|[.:])(query|query_as|query_one|query_row|query_scalar|sql_query|execute|execute_batch|batch_execute|prepare)(::<.*>)?$",
    }

examples:
  invalid:
    - |
      fn run() {
          conn.execute(&format!("DELETE FROM users WHERE name = '{}'", name), []);
      }
    - |
      fn run() {
          let sql = format!("SELECT * FROM users WHERE id = {id}");
          sqlx::query(&sql);
      }
  valid:
    - |
      fn run() {
          sqlx::query("SELECT * FROM users WHERE id = $1").bind(id);
      }
    - |
      fn run() {
          conn.execute(&format!("DELETE FROM {table} WHERE id = ?1"), [id]);
      }
