id: SEC-01
severity: warning
message: A value is written into the text of this SQL statement, so it can change what the statement does.
fix: Put a placeholder in the statement, and pass the value as a bound parameter.
keywords: ["SELECT ", "WHERE ", "INSERT ", "DROP ", "select * ", "insert into", "delete from", " where "]
skip: [test, example]
confirm: security/sql-injection

rule:
  kind: call
  has:
    {
      field: function,
      regex: "(^|[.])(execute|executemany|executescript|raw|text|query|read_sql|read_sql_query|fetch|fetchrow|fetchval)$",
    }

examples:
  invalid:
    - cursor.execute(f"SELECT * FROM users WHERE id = {user_id}")
    - cursor.execute("SELECT * FROM users WHERE name = '%s'" % name)
    - cursor.execute("DELETE FROM users WHERE id = {}".format(user_id))
    - |
      def run(name):
          query = "SELECT * FROM users WHERE name = '" + name + "'"
          return db.execute(query)
    - session.execute(text(f"SELECT * FROM users WHERE id = {user_id}"))
  valid:
    - cursor.execute("SELECT * FROM users WHERE id = %s", (user_id,))
    - cursor.execute(f"SELECT * FROM {table} WHERE id = ?", (user_id,))
    - cursor.execute("SELECT * FROM %s WHERE id = %%s" % table, [user_id])
    - cursor.execute("SELECT * FROM users LIMIT %d" % count)
    - |
      def run(name):
          marks = ",".join("?" * len(name))
          db.execute(f"SELECT * FROM users WHERE name IN ({marks})", name)
