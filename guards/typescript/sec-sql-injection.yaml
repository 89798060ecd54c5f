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
      has:
        { field: property, regex: "^(query|execute|exec|raw|prepare|run|all|get|unsafe|[$](query|execute)RawUnsafe)$" },
    }

examples:
  invalid:
    - db.query(`SELECT * FROM users WHERE id = ${id}`);
    - db.query("DELETE FROM users WHERE name = '" + name + "'");
    - |
      function find(name) {
        let sql = "SELECT * FROM users";
        if (name) sql += ` WHERE name LIKE '%${name}%'`;
        return db.execute(sql);
      }
    - db.query(`SELECT * FROM users ORDER BY ${req.query.sort}`);
    - db.run(`INSERT INTO users (a, b) VALUES (1, '${name}')`);
  valid:
    - db.query("SELECT * FROM users WHERE id = $1", [id]);
    - db.query(sql`SELECT * FROM users WHERE id = ${id}`);
    - db.query(`SELECT * FROM ${table} WHERE id = ?`, [id]);
    - db.query(`SELECT * FROM users WHERE id IN (${ids.map(() => "?").join()})`, ids);
    - db.query(`SELECT * FROM users LIMIT ${PAGE_SIZE}`);
    - db.query(`SELECT * FROM users WHERE id = $${at}`, values);
    - cache.get(`users WHERE id = ${id}`);
