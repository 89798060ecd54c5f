import fs from "node:fs";
import path from "node:path";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { ruleIds } from "../../src/config/rule-ids.ts";
import { messageOf } from "../../src/core/errors.ts";
import { packagePath } from "../../src/core/paths.ts";
import { GUARD_FOLDERS, guardFilesIn } from "../../src/guards/catalog.ts";
import { matchGuards } from "../../src/guards/match.ts";
import { type Guard, guardFileSchema } from "../../src/guards/schema.ts";
import type { Language } from "../../src/syntax/languages.ts";
import { parse } from "../../src/syntax/parse.ts";

/** Validates the guards and writes one JSON file per folder, so that a hook reads only its file's language. */
export function buildGuards(distDir: string, sourceDir = packagePath("guards")): void {
  fs.mkdirSync(path.join(distDir, "guards"), { recursive: true });
  for (const folder of new Set(Object.values(GUARD_FOLDERS))) {
    const languages = (Object.keys(GUARD_FOLDERS) as Language[]).filter((name) => GUARD_FOLDERS[name] === folder);
    const guards = guardFilesIn(path.join(sourceDir, folder)).map((file) => compile(file, languages));
    fs.writeFileSync(path.join(distDir, "guards", `${folder}.json`), JSON.stringify(guards));
  }
}

function compile(file: string, languages: Language[]): Guard {
  try {
    const { examples: _, ...guard } = guardFileSchema.parse(parseYaml(fs.readFileSync(file, "utf8")));
    if (!ruleIds().includes(guard.id)) throw new Error(`rules/ has no section "## ${guard.id} <title>".`);
    // ast-grep checks a rule against a grammar only when it runs it.
    for (const language of languages) matchGuards(parse(language, ""), [guard]);
    return guard;
  } catch (error) {
    throw new Error(`${file}: ${error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error)}`);
  }
}
