import fc from "fast-check";
import { expect, test } from "vitest";
import { componentsOf, shortestWay } from "../../../src/guards/imports/graph.ts";

const NODES = [..."abcdefg"];
const node = fc.constantFrom(...NODES);

test("two nodes share a component exactly when each has a way to the other", () => {
  fc.assert(
    fc.property(fc.array(fc.record({ from: node, to: node }), { maxLength: 16 }), node, node, (edges, a, b) => {
      const edgesOf = (one: string) => edges.filter(({ from }) => from === one);
      const reaches = (from: string, to: string) => from === to || shortestWay(from, to, edgesOf, 99) !== undefined;
      const components = componentsOf(NODES, edgesOf);
      expect(components.get(a) === components.get(b)).toBe(reaches(a, b) && reaches(b, a));
    }),
  );
});

test("a very long ring does not overflow the stack", () => {
  const components = componentsOf(["0"], (from) => [{ from, to: String((Number(from) + 1) % 50_000) }]);
  expect([components.size, new Set(components.values()).size]).toEqual([50_000, 1]);
});
