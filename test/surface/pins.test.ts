import { Command, Option } from "commander";
import { expect, test } from "vitest";
import { z } from "zod";
import { commandLines } from "../../scripts/surface/commands.ts";
import { additionIn, breakIn } from "../../scripts/surface/pins.ts";
import { schemaLines, shapeLines } from "../../scripts/surface/shapes.ts";

const json = (...values: unknown[]) => shapeLines(values);
const input = (shape: z.ZodRawShape) => schemaLines(z.toJSONSchema(z.object(shape), { io: "input" }), "$");
const command = (...options: Option[]) => options.reduce((all, one) => all.addOption(one), new Command("x"));
const cli = (...options: Option[]) => commandLines(command(...options));
const flag = (flags: string) => new Option(flags);

test.each([
  ["a key is renamed", json({ a: [{ b: 1 }] }), json({ a: [{ c: 1 }] })],
  ["a number becomes text", json({ a: 1 }), json({ a: "1" })],
  ["a value may now be null", json({ a: 1 }), json({ a: 1 }, { a: null })],
  ["the schema's number changes", json({ schema: 1 }), json({ schema: 2 })],
  ["a required input is added", input({}), input({ a: z.string() })],
  ["a value is no longer accepted", input({ a: z.enum(["b", "c"]) }), input({ a: z.enum(["b"]) })],
  ["text is bounded", input({ a: z.string() }), input({ a: z.string().max(3) })],
  ["a flag now needs a value", cli(flag("--a")), cli(flag("--a <b>"))],
  ["a flag loses its letter", cli(flag("-a, --all")), cli(flag("--all"))],
  ["a free value becomes a choice", cli(flag("--a <b>")), cli(flag("--a <b>").choices(["c"]))],
  ["a required flag is added", cli(), cli(flag("--a <b>").makeOptionMandatory())],
  ["a required argument is added", cli(), commandLines(command().argument("<a>"))],
])("it is a break when %s", (_, pinned, now) => {
  expect(breakIn("json", now, pinned)).toContain("BREAK");
});

test.each([
  ["a key", json({ a: 1 }), json({ a: 1, b: 2 })],
  ["an optional input", input({}), input({ a: z.string().optional() })],
  ["a choice", cli(flag("--a <b>").choices(["c"])), cli(flag("--a <renamed>").choices(["c", "d"]))],
  ["an optional argument", cli(), commandLines(command().argument("[a]"))],
])("%s more only has to be recorded", (_, pinned, now) => {
  expect(breakIn("json", now, pinned)).toBeUndefined();
  expect(additionIn("json", now, pinned)).toContain("npm run surface");
});
