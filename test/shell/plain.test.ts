import fc from "fast-check";
import { parse } from "unbash";
import { expect, test } from "vitest";
import { parsePlain } from "../../src/shell/reader/plain.ts";
import { corpus } from "./corpus.ts";

/** unbash computes some fields on demand, and leaves `args` and `redirects` out of its JSON. */
function fieldsOf(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(fieldsOf);
  if (typeof node !== "object" || node === null) return node;
  const keys = [...Object.keys(JSON.parse(JSON.stringify(node))), "args", "redirects"];
  return Object.fromEntries(keys.map((key) => [key, fieldsOf(Reflect.get(node, key))]));
}

/** The share of `scripts` that are plain. Each of those must come out as unbash reads it. */
function comparedShare(scripts: string[]): number {
  const plain = scripts.filter((script) => parsePlain(script));
  for (const script of plain) expect(fieldsOf(parsePlain(script)), script).toEqual(fieldsOf(parse(script)));
  return plain.length / scripts.length;
}

test("a plain script has the tree that unbash gives it", () => {
  const common = ["git", "a", "2", " ", " ", " ", " -x", " b=c", "'q r'", '"s t"', " && x", "||y", "|z", ";w", ">f"];
  const rare = String.raw`12 1a - + ~ = , @ % ^ : '' "" "'" '"' '\' > >> >& < << <> >| & | ; ;; if in time export # ! é`;
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...common, " 2>&1", "\nv") },
    fc.constantFrom(...rare.split(" "), "\t", "\n", "'", '"', "'\n'", '"\n"'),
  );
  const scripts = fc.sample(fc.array(piece, { minLength: 1, maxLength: 9 }), { seed: 7, numRuns: 20_000 });
  expect(comparedShare(scripts.map((pieces) => pieces.join("")))).toBeGreaterThan(0.15);
});

test("most everyday commands are plain, and all of those agree with unbash", (context) => {
  expect(comparedShare(corpus("everyday.jsonl", "allow", context))).toBeGreaterThan(0.7);
  expect(comparedShare(corpus("commands.jsonl", "block", context))).toBeGreaterThan(0.5);
});
