import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseConfig } from "../config/parse.ts";
import type { Finding } from "../core/finding.ts";
import { extractFacts } from "../index/facts.ts";
import { wholeIndex } from "../index/whole.ts";
import type { Language } from "../syntax/languages.ts";
import type { GuardContext } from "./context.ts";
import { findingsIn } from "./engine.ts";
import { allExtractors } from "./extensions.ts";
import { projectFindings } from "./project-guards.ts";
import type { Example, Guard, ProjectGuard } from "./schema.ts";

export const ENDINGS: Record<Language, string> = {
  typescript: "ts",
  tsx: "tsx",
  javascript: "js",
  python: "py",
  go: "go",
  rust: "rs",
};

export interface Trial {
  files: Record<string, string>;
  config?: Record<string, unknown> | undefined;
}

/** Bare code is tried in each of `languages`. */
export function trialsOf(example: Example, languages: Language[]): Trial[] {
  if (typeof example === "string")
    return languages.map((language) => ({ files: { [`src/app.${ENDINGS[language]}`]: example } }));
  return ["files" in example ? example : { files: { [example.file]: example.code }, config: example.config }];
}

/** What one guard, and no other, finds in an example. The files are really written, as resolvers read the disk. */
export async function tryGuard(guard: Guard | ProjectGuard, { files, config: settings }: Trial): Promise<Finding[]> {
  const { config, problems } = parseConfig([{ name: "config", text: JSON.stringify(settings ?? {}) }]);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "vibelock-example-")));
  const context: GuardContext = {
    project: { root, repository: undefined, stateDir: path.join(root, ".state") },
    config,
    withNotes: true,
  };
  try {
    if ("rule" in guard)
      return Object.entries(files).flatMap(([file, text]) => asFindings(findingsIn(file, text, context, [guard])));
    for (const [file, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
      fs.writeFileSync(path.join(root, file), text);
    }
    const extractors = await allExtractors();
    const facts = Object.entries(files).flatMap(([file, text]) => {
      const found = extractFacts(file, text, extractors, context);
      return found ? [[file, JSON.parse(JSON.stringify(found))] as const] : [];
    });
    const focus = { files: Object.keys(files), touches: () => true, inHook: false };
    return await projectFindings([guard], wholeIndex(context, new Map(facts)), focus, context);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}

const asFindings = (result: Finding[] | string): Finding[] => (typeof result === "string" ? [] : result);
