import type { Objection } from "../core/finding.ts";

// Plain string tests: every read pays for these, and a pattern is slow to compile.

const EXAMPLES = "example examples sample template tmpl tpl dist default defaults schema".split(" ");
/** Extensions of code and prose about a secret file, such as `.env.d.ts`. */
const ABOUT = "ts js mjs cjs py go rs md pub".split(" ");
const KEY_EXTENSIONS = "pem key p8 p12 pfx ppk jks keystore".split(" ");
const PUBLIC = "pub public pubkey cert certs certificate crt csr ca cacert chain fullchain bundle dhparam".split(" ");
const SSH_KEYS = "id_rsa id_dsa id_ecdsa id_ed25519".split(" ");
const SSH_SETTINGS = "config known_hosts authorized_keys allowed_signers".split(" ");
const CREDENTIALS = `.aws/credentials .kube/config .docker/config.json .azure/accesstokens.json
.azure/msal_token_cache.json gcloud/credentials.db gcloud/access_tokens.db application_default_credentials.json
service-account.json service_account.json serviceaccountkey.json credentials.tfrc.json gh/hosts.yml
.cargo/credentials.toml .gem/credentials .git-credentials .netrc .pgpass .pypirc .vault-token
.claude/.credentials.json .codex/auth.json .gemini/oauth_creds.json opencode/auth.json .copilot/config.json`;

function partsOf(file: string) {
  const [name = "", folder = ""] = file.toLowerCase().replaceAll("\\", "/").split("/").reverse();
  const words = name.replaceAll("-", ".").replaceAll("_", ".").split(".");
  const extension = name.includes(".") ? (words.at(-1) ?? "") : "";
  const isHarmless = ABOUT.includes(extension) || words.some((word) => EXAMPLES.includes(word));
  return { name, folder, words, extension, isHarmless };
}

/** `.env`, `.env.local` or `prod.env`, and not an example of one. */
export function isEnvFile(file: string): boolean {
  const { name, isHarmless } = partsOf(file);
  return !isHarmless && (name.startsWith(".env.") || name.endsWith(".env") || name === ".dev.vars");
}

/** What a file holds, if its name says that it is secret. */
export function credentialKind(file: string): string | undefined {
  const { name, folder, words, extension, isHarmless } = partsOf(file);
  if (isHarmless) return undefined;
  if (isEnvFile(name)) return "environment secrets";
  const isKey =
    SSH_KEYS.some((key) => name.startsWith(key)) ||
    (folder === ".ssh" && !SSH_SETTINGS.some((setting) => name.startsWith(setting))) ||
    (KEY_EXTENSIONS.includes(extension) && (words.at(-2) === "key" || !words.some((word) => PUBLIC.includes(word))));
  if (isKey && !(words.includes("public") || words.includes("pub"))) return "a private key";
  const known = CREDENTIALS.replaceAll("\n", " ").split(" ");
  return known.includes(name) || known.includes(`${folder}/${name}`) ? "credentials" : undefined;
}

export function readObjection(file: string, kind: string): Objection {
  return {
    rule: "SEC-21",
    decision: "ask",
    file,
    message: `This would expose a file that holds ${kind}.`,
    fix: "Use it without showing it (`source .env`, `--env-file`, `ssh -i`), or read its example file.",
  };
}
