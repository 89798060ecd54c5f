import { expect, test } from "vitest";
import { corpus } from "./corpus.ts";
import { CONTEXT, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

test("every harmful line is stopped", async (context) => {
  const harmful = corpus("commands.jsonl", "block", context);
  const caught = await stopped(harmful);
  expect(harmful.filter((command) => !caught.includes(command))).toEqual([]);
});

test("no harmless line is stopped", async (context) => {
  expect(await stopped(corpus("commands.jsonl", "allow", context))).toEqual([]);
});

test("of everyday commands, only those that publish are stopped", async (context) => {
  const everyday = corpus("everyday.jsonl", "allow", context);
  expect(await stopped(everyday)).toEqual(await stopped(everyday, CONTEXT, "W-10"));
  expect((await stopped(everyday)).filter((command) => !command.includes("npm publish"))).toEqual([]);
});
