id: SEC-09
severity: warning
message: Loading this format runs whatever code the data asks for.
fix: Use JSON or another format that holds only data.
keywords: ["ickle.", "dill.", "marshal."]
skip: [test, example, notebook]
confirm: security/foreign-pickle

rule:
  kind: call
  has: { field: function, regex: "^((c?[pP]ickle|dill|cloudpickle|marshal)[.]loads?|jsonpickle[.]decode)$" }

examples:
  invalid:
    - session = pickle.loads(blob)
    - |
      def load(path):
          with open(path, "rb") as file:
              return pickle.load(file)
    - |
      def save(value):
          return pickle.dumps(value)

      def load(blob):
          return pickle.loads(request.data)
  valid:
    - session = json.loads(blob)
    - |
      def restore(self):
          with open(self.cache_file, "rb") as file:
              return pickle.load(file)
    - |
      def save(value):
          return pickle.dumps(value)

      def load(blob):
          return pickle.loads(blob)
