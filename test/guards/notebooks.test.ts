import { expect, test } from "vitest";
import { findingsIn, introducedFindings } from "../../src/guards/engine.ts";
import { contextWith, found } from "./support.ts";

const cell = (source: string | string[], cell_type = "code") => ({ cell_type, source, outputs: [] });
const notebook = (cells: object[], language = "python") =>
  JSON.stringify({ cells, metadata: { kernelspec: { language } } }, null, 1);

test.each([
  ["a list of lines", ["%matplotlib inline\n", "!pip install x\n", 'x = "é"; breakpoint()']],
  ["one string", '%%time\nx = "é"\nbreakpoint()'],
])("a finding points into the notebook's JSON when the source is %s", (_, source) => {
  const text = notebook([cell("unclosed = ("), cell(source)]);
  const lines = text.split("\n");
  const line = lines.findIndex((row) => row.includes("breakpoint"));
  const column = lines[line]?.indexOf("breakpoint") ?? 0;
  expect(findingsIn("a.ipynb", text, contextWith())).toMatchObject([{ line: line + 1, column: column + 1 }]);
});

test.each([
  ["a print", notebook([cell("def f(x):\n    print(x)")])],
  ["Markdown", notebook([cell("breakpoint()", "markdown")])],
  ["a shell cell", notebook([cell("%%bash\nbreakpoint()")])],
  ["another kernel", notebook([cell("breakpoint()")], "julia")],
  ["a handler that runs a command", notebook([cell("try:\n    import x\nexcept ImportError:\n    !pip install x")])],
])("%s is no finding", (_, text) => {
  expect(found("a.ipynb", text)).toEqual([]);
});

test("only the added cell's finding is new", () => {
  const old = cell("try:\n    f()\nexcept Exception:\n    pass");
  const change = { file: "a.ipynb", before: notebook([old]), after: notebook([cell("breakpoint()"), old]) };
  expect(introducedFindings(change, contextWith())).toMatchObject([{ rule: "SLOP-01" }]);
});
