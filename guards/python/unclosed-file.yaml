id: PY-11
severity: warning
message: This file is never closed, so its handle lingers and what was written may not reach the disk.
fix: Open it in a `with` block.
keywords: ["open("]
skip: [test, example]
confirm: python/unclosed-file

rule:
  kind: call
  has: { field: function, regex: "^((io|codecs|gzip)[.])?open$" }
  not: { inside: { any: [{ kind: as_pattern }, { kind: with_item }] } }

examples:
  invalid:
    - text = open(path).read()
    - |
      def run(name):
          file = open(name)
          return file.read()
    - config = json.load(open(path))
    - |
      for line in open(path):
          count(line)
  valid:
    - |
      with open(path) as file:
          text = file.read()
    - |
      def run(name):
          file = open(name)
          try:
              return file.read()
          finally:
              file.close()
    - |
      def run(name):
          return open(name)
    - self.file = open(path)
    - file = stack.enter_context(open(path))
    - |
      def run(name):
          file = open(name)
          return FileResponse(file)
    - webbrowser.open(url)
