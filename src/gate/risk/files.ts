import path from "node:path";
import { matchesAny } from "../../config/globs.ts";
import { OWN_GUARDS_FOLDER } from "../../config/own-guards.ts";
import { BASELINE_FILE, CONFIG_FILE, SETUP_FILE } from "../../config/project.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { wordsOf } from "../../guards/duplicates/names.ts";
import { hasRole } from "../../guards/roles.ts";
import { skipByName } from "../../guards/skip.ts";
import { credentialKind } from "../../secrets/credential-files.ts";
import { languageOf } from "../../syntax/languages.ts";
import { isGenerated } from "../authored.ts";
import type { Change, GateFinding } from "../change.ts";
import { dependencyChanges, isLockFile, isManifest } from "./dependencies.ts";

const CI =
  /(^|\/)(\.github\/(workflows|actions)\/|\.(circleci|buildkite|woodpecker|ci)\/|(Jenkinsfile|\.(gitlab-ci|travis|drone)\.ya?ml|(azure|bitbucket)-pipelines\.ya?ml|cloudbuild\.ya?ml)$)/;
export const MIGRATION =
  /(^|\/)(migrations?|db\/migrate|alembic\/versions)\/|(^|\/)(schema\.(prisma|sql|rb)|V\d\w*__\w{1,255}\.sql)$/;
const DEPLOYMENT =
  /(^|\/)((Docker|Container)file[^/]*|(docker-)?compose[\w.-]*\.ya?ml|Procfile|(serverless|fly|vercel|netlify|wrangler)\.(ya?ml|toml|jsonc?))$|\.(tf|tfvars)$|(^|\/)(k8s|kubernetes|helm|charts|deploy|infra)\/.{0,1000}\.(ya?ml|json)$/;
const CONFIGURATION = [
  /\.config\.\w+$|\.(ini|cfg|conf|properties)$|(^|\/)\.[\w-]+rc(\.\w+)?$|(^|\/)\.env\.[\w.]+$/,
  /(^|\/)([tj]sconfig[\w.-]*|biome|deno|\.?ruff|\.golangci|\.pre-commit-config|pnpm-workspace|codecov)\.(jsonc?|ya?ml|toml)$/,
  /(^|\/)(config|settings|appsettings|application)([.-][\w.-]+)?\.(jsonc?|ya?ml|toml)$|(^|\/)settings\.py$/,
  /(^|\/)(\.?configs?|settings)\/.{0,1000}\.(jsonc?|ya?ml|toml|xml)$|^config\//,
];

export const SUBJECTS: [string, RegExp][] = [
  ["authentication", /^(auth|authn|authenticat(e|ion|or)|oauth2?|oidc|saml|sso|jwt|login|passwords?|credentials?)$/],
  ["permissions", /^(authz|authori[sz](e|ation|er)|permissions?|rbac|acl|codeowners)$/],
  ["payments", /^(payments?|billing|payouts?)$/],
  ["security", /^(security|crypto|cryptography|encryption|csrf|secrets)$/],
];
const PROSE_OR_ASSET = /\.(mdx?|rst|txt|adoc|s?css|less|svg|png|jpe?g|gif|webp|ico|po)$/i;

export const isGateSetting = (file: string): boolean =>
  [CONFIG_FILE, SETUP_FILE, BASELINE_FILE].includes(file) || file.startsWith(`${OWN_GUARDS_FOLDER}/`);

const isAside = (file: string): boolean =>
  hasRole("test", file, "") || hasRole("example", file, "") || skipByName(file, 0) === "vendored";

function verbOf({ file, formerly, before, after }: ChangedFile): string {
  if (file !== formerly) return `renamed from ${formerly}`;
  if ((before === undefined) === (after === undefined)) return "changed";
  return before === undefined ? "added" : "deleted";
}

/** Files that act outside the code that tests cover. */
export function outsideEffects({ files }: Change): GateFinding[] {
  const dependencies = new Map(
    files.flatMap((change) => (isManifest(change.file) ? [[change.file, dependencyChanges(change)]] : [])),
  );
  const explained = [...dependencies].filter(([, what]) => what).map(([file]) => file);
  return files.flatMap((change) => {
    const { file } = change;
    // A workspace keeps one lock file above all of its manifests.
    const folder = path.posix.dirname(file);
    if (isLockFile(file) && explained.some((manifest) => folder === "." || manifest.startsWith(`${folder}/`)))
      return [];
    const [message, fix] = effectOf(change, dependencies.get(file)) ?? [];
    return message && fix ? { rule: "RISK-02", severity: "note", file, line: 1, column: 1, message, fix } : [];
  });
}

function effectOf(change: ChangedFile, dependencies: string | undefined): [string, string] | undefined {
  const { file, formerly } = change;
  const is = (pattern: RegExp): boolean => pattern.test(file) || pattern.test(formerly);
  const was = `was ${verbOf(change)}.`;
  if (isGateSetting(file) || isGateSetting(formerly))
    return [`A file that configures vibelock ${was}`, "Check that it loosens nothing by accident."];
  if (is(CI)) return [`A CI file ${was}`, "Check that no step was dropped, and what can now reach the secrets."];
  if (change.opaque === "submodule")
    return [
      "A submodule was added, removed or moved to another commit.",
      "Review its commits, which the gate does not read.",
    ];
  if (isAside(file) && isAside(formerly)) return undefined;
  if (dependencies) return [`Dependencies: ${dependencies}.`, "Check that each is needed, and is the package meant."];
  if (isLockFile(file))
    return [`The lock file of the dependencies ${was}`, "Check that the versions were meant to move."];
  if (is(MIGRATION) && !PROSE_OR_ASSET.test(file) && !file.endsWith("__init__.py"))
    return [`A database migration or schema ${was}`, "Say how to roll it back. Never edit one that has run."];
  if (is(DEPLOYMENT)) return [`A deployment config file ${was}`, "Say what it changes in production."];
  if (isManifest(file) || (CONFIGURATION.some(is) && !PROSE_OR_ASSET.test(file)))
    return [`A config file ${was}`, "Say what behaves differently, and where."];
  return undefined;
}

/** One stray NUL makes a file binary, and hides its code from every other check. */
export function unreadSources({ files }: Change): GateFinding[] {
  return files.flatMap(({ file, opaque }): GateFinding[] => {
    if (opaque !== "no longer text" || !languageOf(file)) return [];
    const message = "This source file now holds a NUL byte or is over 20 MB, so the gate could not read it.";
    const fix = "Save it as text, with an escape for the NUL, or review it by hand.";
    return [{ rule: "RISK-02", severity: "warning", file, line: 1, column: 1, message, fix }];
  });
}

export function sensitiveFiles({ files, context }: Change): GateFinding[] {
  return files.flatMap((change): GateFinding[] => {
    const { file, formerly, before, after } = change;
    const place = { rule: "SEC-11", file, line: 1, column: 1 };
    const kind = isAside(file) ? undefined : credentialKind(file);
    if (kind && (after !== undefined || before === undefined)) {
      const message = `A file whose name says that it holds ${kind} was ${verbOf(change)}.`;
      const fix = "If it does, take it out of git, ignore it and replace what it held.";
      return [{ ...place, severity: before === undefined ? "warning" : "note", message, fix }];
    }
    const isListed = [file, formerly].some((name) => matchesAny(context.config.gate.sensitivePaths, name));
    if (!isListed && isGenerated(change)) return [];
    const subject = isListed ? "listed in gate.sensitivePaths" : subjectOf(file, context.config.ignore);
    if (!subject) return [];
    const message = `A sensitive file (${subject}) was ${verbOf(change)}.`;
    return [{ ...place, severity: "note", message, fix: "Have a person read these lines." }];
  });
}

function subjectOf(file: string, ignored: string[]): string | undefined {
  if (isAside(file) || PROSE_OR_ASSET.test(file) || matchesAny(ignored, file)) return undefined;
  const words = wordsOf(file);
  return SUBJECTS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}
