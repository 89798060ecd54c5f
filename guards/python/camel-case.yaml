id: PY-15
severity: warning
message: This name is in camelCase, where Python uses snake_case.
fix: Rename it in snake_case, and keep camelCase for the keys and fields of an outside API.
keywords: ["def "]
hint: '\b_?[a-z]{2,40}[A-Z]'
skip: [test, example]

# A subclass may have to match its base or interface, and a decorated function its route. Class attributes may be a schema's fields.
rule:
  kind: identifier
  regex: "^_?[a-z]{2,}[A-Z]"
  any:
    - inside: { field: name, matches: own-function }
    - inside: { kind: parameters, inside: { matches: own-function } }
    - nthChild: 1
      inside: { inside: { kind: parameters, inside: { matches: own-function } } }
    - inside:
        kind: assignment
        field: left
        inside: { stopBy: { kind: class_definition }, matches: own-function }
  not: { regex: ^(setUp|tearDown|assert) }

utils:
  own-function:
    kind: function_definition
    not:
      any:
        - inside: { kind: decorated_definition }
        - inside: { inside: { kind: class_definition, has: { kind: argument_list } } }
        - inside: { inside: { follows: { kind: decorator, regex: "^@(implementer|provider)" } } }

examples:
  invalid:
    - |
      def getUser(name):
          return users[name]
    - |
      def run(name):
          userName = name.strip()
          return userName
    - |
      def find(userId: int):
          return users[userId]
  valid:
    - |
      def get_user(name):
          return {"userName": name}
    - |
      class Window(QWidget):
          def closeEvent(self, event):
              save()
    - |
      class User(BaseModel):
          userName: str
    - |
      def run(name):
          return client.get(userId=name)
    - |
      @app.get("/users")
      def users(pageSize: int):
          return find(pageSize)
    - |
      @implementer(IBodyProducer)
      class Producer:
          def stopProducing(self):
              pass
