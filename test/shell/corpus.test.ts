import { expect, test } from "vitest";
import { corpus } from "./corpus.ts";
import { stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

test.for(["commands.jsonl", "everyday.jsonl"])("no harmless line of %s is stopped", async (name, context) => {
  expect(await stopped(corpus(name, "allow", context))).toEqual([]);
});
