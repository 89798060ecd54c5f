import { z } from "zod";
import { suggestion } from "../core/nearest.ts";
import { listOf, mapping, quote } from "./schema-parts.ts";

const layer = mapping({
  name: z.string("expected the layer's name as text.").trim().min(1, "a name cannot be empty."),
  paths: listOf("path", z.string("expected a path as text.").regex(/^(?!!)/, 'a path cannot start with "!".'))
    .min(1, "a layer needs at least one path.")
    .describe("Directory fragments or globs. A file belongs to the first layer that matches."),
  allowed_deps: listOf("layer").default([]).describe("The other layers that this one may import."),
});

export const layers = z
  .array(layer, 'expected a list of entries with "name", "paths" and "allowed_deps".')
  .superRefine((all, context) => {
    const names = all.map(({ name }) => name);
    const object = (message: string, ...path: PropertyKey[]) => context.addIssue({ code: "custom", message, path });
    for (const [at, { name, allowed_deps }] of all.entries()) {
      if (names.indexOf(name) < at) object(`there is already a layer ${quote(name)}.`, at, "name");
      for (const [place, other] of allowed_deps.entries()) {
        if (names.includes(other)) continue;
        object(`unknown layer ${quote(other)}. ${suggestion(other, names)}`, at, "allowed_deps", place);
      }
    }
  });
