id: SEC-09
severity: note
message: Whoever can change this stored data can run code when it is loaded.
fix: Keep the store private to this program, or use a format that holds only data.
keywords: ["ickle.", "dill.", "marshal."]
skip: [test, example]
confirm: security/own-pickle

rule:
  kind: call
  has: { field: function, regex: "^((c?[pP]ickle|dill|cloudpickle|marshal)[.]loads?|jsonpickle[.]decode)$" }

examples:
  invalid:
    - |
      def save(value):
          return pickle.dumps(value)

      def load(blob):
          return pickle.loads(blob)
  valid:
    - blob = pickle.dumps(session)
