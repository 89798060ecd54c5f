import { type Config, configuredLevel } from "../config/config.ts";
import type { Finding } from "../core/finding.ts";
import { hasRole } from "../guards/roles.ts";
import { findSecrets } from "./find.ts";
import { fingerprintOf, type Secret } from "./secret.ts";

/** Full of hashes, beside the names of packages such as `auth-token`. */
const LOCK_FILE = /(?:[.-]lock(?:\.json|\.ya?ml|\.hcl|file)?|shrinkwrap\.json|go\.sum)$/;

interface Revision {
  file?: string;
  before?: string | undefined;
  after: string;
}

/** The secrets that `after` holds more often than `before`, but for those that a person allowed. */
export function newSecrets({ file = "", before = "", after }: Revision, { secrets: { allow } }: Config): Secret[] {
  const found = findSecrets(after).filter(({ isGuess }) => !(isGuess && LOCK_FILE.test(file)));
  if (found.length === 0) return [];
  const old = new Map<string, number>();
  for (const { value } of findSecrets(before)) old.set(value, (old.get(value) ?? 0) + 1);
  return found.filter((secret) => {
    const left = old.get(secret.value) ?? 0;
    old.set(secret.value, left - 1);
    return left <= 0 && !(allow.length > 0 && allow.includes(fingerprintOf(secret)));
  });
}

export const KEEP_IN_ENV = "Keep it in a git-ignored .env file, and refer to it by its variable's name.";

/** What is said of a secret. `place` follows its kind, as in " in this command". */
export function describe(secret: Secret, place = "", advice = KEEP_IN_ENV) {
  const fingerprint = fingerprintOf(secret);
  const what = secret.isGuess
    ? `Possible secret${place}: a random value beside a secret's name`
    : `Secret${place}: ${secret.kind}`;
  return {
    rule: secret.isGuess ? "SEC-20" : "SEC-02",
    message: `${what} (fingerprint ${fingerprint}).`,
    fix: `${advice} If it is harmless, a person can run \`vibelock secrets allow <fingerprint>\`.`,
  };
}

/** Gives the line and column of offsets that come in order, in one pass over the text. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  const lineEnds = /\r\n|\r|\n/g;
  let line = 1;
  let lineStart = 0;
  let next = lineEnds.exec(text);
  return (offset) => {
    for (; next && next.index < offset; next = lineEnds.exec(text)) [line, lineStart] = [line + 1, lineEnds.lastIndex];
    return { line, column: offset - lineStart + 1 };
  };
}

/** The new secrets in a file, at their configured levels. Only a hook can ask, so here `ask` is a warning. */
export function secretFindings(revision: Revision & { file: string }, config: Config, advice?: string): Finding[] {
  const secrets = newSecrets(revision, config);
  if (secrets.length === 0) return [];
  const { file, after } = revision;
  const locate = locator(after);
  return secrets.flatMap((secret) => {
    const { rule, message, fix } = describe(secret, "", advice);
    const level = configuredLevel(config, rule, file) ?? (secret.isGuess ? levelOfGuess(file) : "error");
    if (level === "off") return [];
    return { rule, severity: level === "ask" ? "warning" : level, file, ...locate(secret.start), message, fix };
  });
}

/** In tests and documentation, a random value of no known format is nearly always made up. */
function levelOfGuess(file: string): "note" | "warning" {
  return /\.(md|mdx|rst)$/.test(file) || hasRole("test", file, "") || hasRole("example", file, "") ? "note" : "warning";
}
