import { createHash } from "node:crypto";

// Credentials are built here at run time, so that the repository holds none.

const DIGITS = "0123456789";
const UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ALNUM = UPPER + UPPER.toLowerCase() + DIGITS;

/** Makers of random text that the seed alone decides. */
export function randomText(seed: number) {
  let draws = 0;
  const from = (alphabet: string) => (length: number) => {
    const bytes = createHash("shake256", { outputLength: length }).update(`${seed} ${draws++}`).digest();
    return Array.from(bytes, (byte) => alphabet[byte % alphabet.length]).join("");
  };
  const hex = from(`${DIGITS}abcdef`);
  return {
    hex,
    digits: from(DIGITS),
    upper: from(`${UPPER}234567`),
    alnum: from(ALNUM),
    base64: from(`${ALNUM}+/`),
    urlSafe: from(`${ALNUM}-_`),
    uuid: () => [8, 4, 4, 4, 12].map(hex).join("-"),
  };
}

export const pem = (label: string, lines: string[]) =>
  [`-----BEGIN ${label}-----`, ...lines, `-----END ${label}-----`].join("\n");

export const jwt = (claims: object, signature: string) =>
  [
    ...[{ alg: "HS256" }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")),
    signature,
  ].join(".");

/** Tokens that are known by their own text, by kind. */
export function tokens(seed: number): Record<string, string> {
  const { hex, digits, upper, alnum, base64, urlSafe } = randomText(seed);
  return {
    "AWS access key": `AKIA${upper(16)}`,
    "AWS Bedrock key": `ABSK${base64(128)}`,
    "Google API key": `AIza${urlSafe(35)}`,
    "Google OAuth secret": `GOCSPX-${urlSafe(28)}`,
    "Google access token": `ya29.${urlSafe(160)}`,
    "Azure storage key": `AccountKey=${base64(86)}==`,
    "Azure shared access key": `SharedAccessKey=${base64(43)}=`,
    "Anthropic key": `sk-ant-api03-${urlSafe(93)}AA`,
    "OpenAI key": `sk-proj-${urlSafe(156)}`,
    "OpenRouter key": `sk-or-v1-${hex(64)}`,
    "Groq key": `gsk_${alnum(52)}`,
    "xAI key": `xai-${alnum(80)}`,
    "Perplexity key": `pplx-${alnum(48)}`,
    "Hugging Face token": `hf_${alnum(34)}`,
    "Replicate token": `r8_${alnum(37)}`,
    "GitHub token": `ghp_${alnum(36)}`,
    "GitLab token": `glpat-${alnum(20)}`,
    "Stripe key": `sk_live_${alnum(24)}`,
    "Stripe webhook secret": `whsec_${alnum(32)}`,
    "Twilio API key": `SK${hex(32)}`,
    "Slack token": `xoxb-${digits(12)}-${digits(13)}-${alnum(24)}`,
    "Slack webhook": `hooks.slack.com/services/T${upper(8)}/B${upper(10)}/${alnum(24)}`,
    "Discord webhook": `discord.com/api/webhooks/${digits(18)}/${urlSafe(68)}`,
    "SendGrid key": `SG.${urlSafe(22)}.${urlSafe(43)}`,
    "Docker token": `dckr_pat_${urlSafe(27)}`,
    "npm token": `npm_${alnum(36)}`,
    "PyPI token": `pypi-AgE${urlSafe(160)}`,
    "RubyGems key": `rubygems_${hex(48)}`,
    "Sonar token": `squ_${hex(40)}`,
    "Sentry token": `sntryu_${hex(64)}`,
    "Grafana token": `glsa_${alnum(32)}_${hex(8)}`,
    "New Relic key": `NRAK-${upper(27)}`,
    "Shopify token": `shpat_${hex(32)}`,
    "DigitalOcean token": `dop_v1_${hex(64)}`,
    "Databricks token": `dapi${hex(32)}`,
    "Vault token": `hvs.${urlSafe(90)}`,
    "Doppler token": `dp.pt.${alnum(43)}`,
    "Pulumi token": `pul-${hex(40)}`,
    "Postman key": `PMAK-${hex(24)}-${hex(34)}`,
    "Linear key": `lin_api_${alnum(40)}`,
    "Notion token": `ntn_${digits(11)}${alnum(35)}`,
    "Atlassian token": `ATATT3${urlSafe(186)}`,
    "Supabase key": `sbp_${hex(40)}`,
    "age secret key": `AGE-SECRET-KEY-1${upper(58)}`,
    JWT: jwt({ sub: digits(6) }, urlSafe(43)),
  };
}

/** Secrets that are known by the text around them, by kind. */
export function settings(seed: number): Record<string, string> {
  const { hex, alnum, base64, uuid } = randomText(seed);
  const login = () => Buffer.from(`deploy:7${alnum(18)}`).toString("base64");
  return {
    "private key": pem("RSA PRIVATE KEY", [64, 64, 64, 20].map(base64)),
    "database password": `postgres://app:${alnum(14)}@db.acme.io:5432/app`,
    "password in a URL": `https://deploy:7${alnum(14)}@git.acme.io/app.git`,
    "AWS secret key": `aws_secret_access_key = ${base64(40)}`,
    "AWS session token": `AWS_SESSION_TOKEN=${base64(400)}`,
    "Azure client secret": `clientSecret: "${alnum(3)}8Q~${alnum(34)}"`,
    "Azure key": `AZURE_OPENAI_API_KEY=${hex(32)}`,
    "Twilio auth token": `const twilioAuthToken: string = "${hex(32)}";`,
    "Datadog key": `-H "DD-API-KEY: ${hex(32)}"`,
    "Codecov token": `CODECOV_TOKEN: ${uuid()}`,
    "Sonar token": `-Dsonar.login=${hex(40)}`,
    "Sentry token": `os.environ["SENTRY_AUTH_TOKEN"] = "${hex(64)}"`,
    "Cloudflare token": `CLOUDFLARE_API_TOKEN=${alnum(40)}`,
    "Heroku key": `HEROKU_API_KEY=${uuid()}`,
    "npm token": `//registry.npmjs.org/:_authToken=${uuid()}`,
    "bearer token": `Authorization: Bearer ${alnum(40)}`,
    "HTTP Basic login": `Authorization: Basic ${login()}`,
    "registry login": `{"auths": {"ghcr.io": {"auth": "${login()}"}}}`,
  };
}

export const TOKEN = `ghp_${randomText(1).alnum(36)}`;
export const GUESS = `api_key = "${randomText(2).hex(32)}"`;
