import path from "node:path";
import { parse as parseYaml } from "yaml";
import { z } from "zod";
import { messageOf, UserError } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { oneLine } from "../core/text.ts";
import { parse } from "../syntax/parse.ts";
import { languagesFor } from "./catalog.ts";
import { confirmerNamed } from "./confirmers.ts";
import { matchGuards } from "./match.ts";
import { guardFileSchema, projectGuardFileSchema } from "./schema.ts";

/** Reads and proves a guard's file, which lies in the folder of its language. A mistake names the file. */
export function readGuard(file: string, shownAs = file, text?: string): z.infer<typeof guardFileSchema> {
  return naming(shownAs, () => {
    const guard = guardFileSchema.parse(parseYaml(text ?? readText(file) ?? ""));
    const languages = languagesFor(path.basename(path.dirname(file)), guard);
    if (languages.length === 0)
      throw new Error(
        "it must lie in a folder named typescript, python, go or rust, and name only that folder's languages.",
      );
    for (const name of [guard.confirm, guard.evidence]) if (name) confirmerNamed(name);
    // ast-grep checks a rule against a grammar only when it runs it.
    for (const language of languages) matchGuards(parse(language, ""), [guard]);
    return guard;
  });
}

export function readProjectGuard(file: string): z.infer<typeof projectGuardFileSchema> {
  return naming(file, () => projectGuardFileSchema.parse(parseYaml(readText(file) ?? "")));
}

function naming<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new UserError(
      `${file}: ${oneLine(error instanceof z.ZodError ? z.prettifyError(error) : messageOf(error), 500)}`,
    );
  }
}
