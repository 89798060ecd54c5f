import { spawnSync } from "node:child_process";
import path from "node:path";
import { contextFor } from "../../check/run.ts";
import { type Project, projectFor } from "../../config/project.ts";
import type { Finding } from "../../core/finding.ts";
import { displayPath, realPath, userHome } from "../../core/paths.ts";
import { oneLine } from "../../core/text.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { isSetUpHere } from "../../setup/consent.ts";
import { quoteWords } from "../../shell/quote.ts";
import { isNotebook, languageOf } from "../../syntax/languages.ts";
import { placeOf } from "../../syntax/nodes.ts";
import { parse } from "../../syntax/parse.ts";
import { settingsAt } from "./diagnose.ts";
import { judgeEdit } from "./edit.ts";
import { configFile } from "./files.ts";
import { LINTERS_VARIABLE } from "./lint-command.ts";
import { linterFor, usersLinters } from "./linters.ts";

// Every report costs the model's context.
const MOST_FINDINGS = 5;
const MOST_CHARACTERS = 1900;

const projectOf = (file: string): Project => projectFor(path.dirname(path.resolve(file)));

/** What the model has to mend in `file`, as lines in the form from which Aider picks the code to show. */
export async function lintEdit(file: string): Promise<string[]> {
  const project = projectOf(file);
  if (!project.repository) return [];
  const edit = await judgeEdit(await contextFor(project), displayPath(project.root, realPath(path.resolve(file))));
  if (!edit) return [];
  const findings = edit.reports
    .flatMap((report) => report.findings)
    .sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const describe = (finding: Finding): string => {
    const { line, rule, message, fix } = finding;
    const name = finding.file === edit.change.file ? file : finding.file;
    return `${oneLine(name)}:${line}: ${rule} ${oneLine(message, 600)} ${oneLine(fix, 600)}`;
  };
  const broken = newSyntaxError(edit.change);
  const lines = [
    ...(broken === undefined ? [] : [`${oneLine(file)}:${broken}: This edit leaves a syntax error here. Correct it.`]),
    ...findings.map(describe),
  ];
  const shown = lines.slice(0, MOST_FINDINGS);
  while (shown.length > 1 && shown.join("\n").length > MOST_CHARACTERS) shown.pop();
  return shown.length < lines.length ? [...shown, `…and ${lines.length - shown.length} more.`] : shown;
}

/** Any lint command turns off Aider's own look for these. Like Aider, it does not trust the TypeScript grammar. */
function newSyntaxError({ file, before = "", after = "" }: ChangedFile): number | undefined {
  const language = languageOf(file);
  if (!language || language === "typescript" || language === "tsx" || isNotebook(file)) return undefined;
  const errorIn = (text: string) => parse(language, text).find({ rule: { kind: "ERROR" } });
  const error = errorIn(after);
  return error && !errorIn(before) ? placeOf(error).line : undefined;
}

/** Runs the linter that Aider would have run in our place, with its output passed through. Returns whether it passed. */
export function runUsersLinter(file: string): boolean {
  const project = projectOf(file);
  const lintersIn = (root: string) => usersLinters(settingsAt(configFile({ root }))["lint-cmd"]);
  // A repository's commands are read only after setup. Until then, they are the ones that Aider itself hands over.
  const handed = isSetUpHere(project) ? undefined : process.env[LINTERS_VARIABLE];
  if (handed) return spawnSync("/bin/sh", ["-c", handed, "sh", file], { stdio: "inherit" }).status === 0;

  const own = isSetUpHere(project) ? lintersIn(project.root) : [];
  const command = linterFor(own.length > 0 ? own : lintersIn(userHome()), file);
  if (command === undefined) return true;
  const name = process.platform === "win32" ? `"${file}"` : quoteWords([file]);
  return spawnSync(`${command} ${name}`, { shell: true, stdio: "inherit" }).status === 0;
}
