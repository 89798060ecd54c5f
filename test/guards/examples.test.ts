import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { packagePath } from "../../src/core/paths.ts";
import { guardFilesIn } from "../../src/guards/catalog.ts";
import { findingsIn } from "../../src/guards/engine.ts";
import { guardFileSchema } from "../../src/guards/schema.ts";
import { contextWith } from "./support.ts";

const EXTENSIONS = { typescript: ["ts", "tsx", "js"], python: ["py"], go: ["go"], rust: ["rs"] };

for (const [folder, extensions] of Object.entries(EXTENSIONS)) {
  for (const source of guardFilesIn(packagePath("guards", folder))) {
    const { id, message, examples } = guardFileSchema.parse(parse(fs.readFileSync(source, "utf8")));
    const cases = (list: typeof examples.valid) =>
      list.flatMap((example) =>
        typeof example === "string"
          ? extensions.map((ending) => ({ file: `src/app.${ending}`, code: example }))
          : example,
      );

    describe(`${folder}/${path.basename(source)}`, () => {
      test.each(cases(examples.invalid))("reports $file: $code", ({ file, code }) => {
        expect(findingsIn(file, code, contextWith())).toMatchObject([{ rule: id, message }]);
      });
      test.each(cases(examples.valid))("accepts $file: $code", ({ file, code }) => {
        expect(findingsIn(file, code, contextWith())).toEqual([]);
      });
    });
  }
}
