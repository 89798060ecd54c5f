import fs from "node:fs";
import path from "node:path";
import { parseDocument } from "yaml";
import { listFiles } from "../check/files.ts";
import { OWN_GUARDS_FOLDER, ownGuardIds } from "../config/own-guards.ts";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { type Language, languageOf } from "../syntax/languages.ts";
import { GUARD_FOLDERS } from "./catalog.ts";
import { addExamples, type GuardTest, guardText, testGuard } from "./prove.ts";
import { hasRole } from "./roles.ts";
import { countOf, languageIn, readSamples, type SampleOptions, type Samples } from "./samples.ts";

export interface NewGuard extends SampleOptions {
  language?: Language;
  id?: string;
  pattern?: string;
  message?: string;
  fix?: string;
  severity?: string;
}

/** Writes a guard to start from. One with a `pattern` is enforced at once, so it is written only if it is proved. */
export async function newGuard(
  project: Project,
  name: string,
  options: NewGuard,
): Promise<GuardTest & { id: string; created: boolean }> {
  const { id = nextId(project), language = languageIn(options) ?? usualLanguage(project), pattern } = options;
  if (!/^[a-z\d][\w-]*$/i.test(name))
    throw new UserError(`"${oneLine(name)}" cannot name a guard. Use letters, digits and dashes.`);
  if (!/^[A-Z][A-Z\d]*(-[A-Z\d]+)+$/.test(id))
    throw new UserError(`"${oneLine(id)}" is not an ID. Use capitals, as in TEAM-01.`);
  const file = `${OWN_GUARDS_FOLDER}/${GUARD_FOLDERS[language]}/${name}.yaml`;
  const absolute = path.join(project.root, file);
  if (statOf(absolute)) throw new UserError(`${file} already exists.`);
  const samples = readSamples(project, options, language);
  requireProof(options, samples);

  const text = draft(language, { ...options, id }, samples);
  const test = await testGuard(project, { name: file, text });
  const created = pattern === undefined || test.failures.length === 0;
  if (created) {
    fs.mkdirSync(path.dirname(absolute), { recursive: true });
    fs.writeFileSync(absolute, text, { flag: "wx" });
  }
  return { ...test, id, created };
}

/** Names all that is missing at once. */
function requireProof({ pattern, message, fix }: NewGuard, samples: Samples): void {
  if (pattern === undefined && countOf(samples) === 0) return;
  const lacks = (text = ""): boolean => pattern !== undefined && text.trim() === "";
  const missing = [
    samples.invalid.length === 0 && "the mistake (--bad FILE or --bad-code CODE)",
    samples.valid.length === 0 && "the corrected code (--good FILE or --good-code CODE)",
    lacks(pattern) && "code to match (--pattern CODE)",
    lacks(message) && "what is wrong (--message TEXT)",
    lacks(fix) && "what to do instead (--fix TEXT)",
  ].filter((need) => need !== false);
  if (missing.length > 0) throw new UserError(`The guard still needs ${new Intl.ListFormat("en").format(missing)}.`);
}

/** A TypeScript guard would never run in a project that has no such file. */
function usualLanguage(project: Project): Language {
  const languages = listFiles(project, [project.root]).flatMap((file) => languageOf(file) ?? []);
  const count = (language: Language): number => languages.filter((one) => one === language).length;
  const [most = "typescript"] = [...new Set(languages)].sort((a, b) => count(b) - count(a));
  return languages.some((one) => GUARD_FOLDERS[one] === "typescript") ? "typescript" : most;
}

function draft(language: Language, { id, severity, message, fix, pattern }: NewGuard, samples: Samples): string {
  const folder = GUARD_FOLDERS[language];
  const guard = parseDocument(fs.readFileSync(packagePath("templates", "guards", `${folder}.yaml`), "utf8"));
  for (const [key, value] of Object.entries({ id, severity, message: sentence(message), fix: sentence(fix) }))
    if (value) guard.set(key, value);
  if (countOf(samples) === 0) return guardText(guard);

  // The template's words would hide the user's mistake from any rule.
  guard.delete("keywords");
  if (samples.invalid.some((one) => typeof one !== "string" && hasRole("test", one.file, one.code)))
    guard.delete("skip");
  guard.set("examples", guard.createNode({ invalid: [], valid: [] }));
  addExamples(guard, samples);
  if (pattern === undefined) return guardText(guard);
  guard.set("rule", guard.createNode({ pattern: inContext(pattern, language) }));
  // JSX is no valid pattern in plain TypeScript.
  if (folder === "typescript" && /^\s*<[\w$>]/.test(pattern)) guard.set("languages", ["tsx", "javascript"]);
  return guardText(guard);
}

/** Outside a function, Go reads a call as a conversion. */
function inContext(pattern: string, language: Language): unknown {
  const isGoCall = language === "go" && /^[\w$.]+\(.*\)$/s.test(pattern);
  return isGoCall ? { context: `func f() { ${pattern} }`, selector: "call_expression" } : pattern;
}

function sentence(text = ""): string {
  return oneLine(text, 600).replace(/([^.?])$/, "$1.");
}

function nextId(project: Project): string {
  const taken = ownGuardIds(project).map((id) => Number(/^TEAM-(\d+)$/.exec(id)?.[1] ?? 0));
  return `TEAM-${String(Math.max(0, ...taken) + 1).padStart(2, "0")}`;
}
