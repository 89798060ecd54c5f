import { matchesAny } from "../config/globs.ts";
import { oneLine } from "../core/text.ts";
import { severityOf } from "../guards/context.ts";
import { isLineSuppressed } from "../guards/suppress.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";
import type { Change, GateFinding } from "./change.ts";
import { isGateSetting } from "./risk/files.ts";
import { heedsIgnore, isAboutChange, OF_CODE } from "./rules.ts";

/** The findings at the user's levels, without those ignored or suppressed, and with no secret in them. */
export function asConfigured(findings: GateFinding[], { context, files }: Change): GateFinding[] {
  const texts = new Map(files.map(({ file, after }) => [file, after]));
  return findings.flatMap((finding) => {
    const { rule, file, before, after } = finding;
    const usual = { id: rule, severity: finding.severity };
    const severity = severityOf(usual, isAboutChange(rule) ? undefined : file, { ...context, withNotes: true });
    if (!severity || isSuppressed(finding, texts.get(file) ?? "")) return [];
    if (heedsIgnore(rule) && !isGateSetting(file) && matchesAny(context.config.ignore, file)) return [];
    return {
      ...finding,
      severity,
      message: oneLine(redactSecrets(finding.message), 1000),
      fix: oneLine(redactSecrets(finding.fix), 1000),
      ...(before !== undefined && { before: redactSecrets(before) }),
      ...(after !== undefined && { after: redactSecrets(after) }),
    };
  });
}

function isSuppressed({ rule, file, line }: GateFinding, text: string): boolean {
  const language = languageOf(file);
  if (!language || !OF_CODE.includes(rule) || !text.includes(":ignore")) return false;
  return isLineSuppressed(rule, line - 1, parse(language, text), language, text);
}
