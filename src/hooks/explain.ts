import type { Config } from "../config/config.ts";
import { enforcedIn } from "../config/installation.ts";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { loadOwnGuards } from "../guards/own.ts";
import { type RuleEntry, ruleCatalogue } from "../rules/catalogue.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { type Explanation, explanationOf } from "../shell/explain.ts";
import { shellObjections } from "./shell-objections.ts";

export type Explained = Pick<RuleEntry, "title" | "text" | "guards"> & { rule: string };

/** The rule with that ID, or else the hooks' verdict on that command. */
export async function explainSubject(
  subject: string,
  { project, config, cwd }: { project: Project; config: Config; cwd: string },
): Promise<Explained | Explanation> {
  const catalogue = ruleCatalogue((await loadOwnGuards(project)).guards);
  const rule = ruleNamed(subject, config, catalogue);
  if (rule) return rule;
  const ids = [...catalogue, ...config.shell.rules].map(({ id }) => id);
  if (looksLikeId(subject, ids))
    throw new UserError(`There is no rule "${subject}". ${suggestion(subject.toUpperCase(), ids)}`);

  const { profile, dlp } = enforcedIn(project);
  const context = { cwd, project, config, dlp };
  const objections = (await shellObjections([subject], context)).map((objection) =>
    profile === "strict" && objection.decision === "warn" ? { ...objection, decision: "deny" as const } : objection,
  );
  return explanationOf(redactSecrets(subject), objections, context);
}

/** In lower case it takes a known prefix, as `gcc-12` is a command. */
function looksLikeId(subject: string, ids: string[]): boolean {
  const prefix = /^([a-z]+-)\d+$/i.exec(subject)?.[1]?.toUpperCase();
  return prefix !== undefined && (subject.startsWith(prefix) || ids.some((id) => id.startsWith(prefix)));
}

function ruleNamed(id: string, config: Config, catalogue: RuleEntry[]): Explained | undefined {
  const own = config.shell.rules.find((rule) => rule.id === id);
  if (own) return { rule: id, title: "(from vibelock.yaml)", text: `${own.message} ${own.alternative}`, guards: [] };
  const entry = catalogue.find((rule) => rule.id === id.toUpperCase());
  return entry && { rule: entry.id, title: entry.title, text: entry.text, guards: entry.guards };
}
