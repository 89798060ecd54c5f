/** A kind of token, how it can start (separated by spaces), and a pattern for the rest. */
type Format = [kind: string, prefixes: string, rest: string];

const ALNUM = "[A-Za-z0-9]";
const HEX = "[0-9a-f]";
const BASE64 = "[A-Za-z0-9+/]";
const URL_SAFE = "[\\w-]";

/** Tokens that their issuers made recognisable. Every repeat is bounded, so that a search takes linear time. */
export const FORMATS: Format[] = [
  ["AWS access key", "AKIA ASIA ABIA ACCA", "[A-Z0-9]{16}"],
  ["AWS Bedrock key", "ABSK", `${BASE64}{100,300}={0,2}`],
  ["Google API key", "AIza", `${URL_SAFE}{35}`],
  ["Google OAuth secret", "GOCSPX-", `${URL_SAFE}{28}`],
  ["Google access token", "ya29.", "[\\w.-]{50,2000}"],
  ["Azure storage key", "AccountKey=", `${BASE64}{86}==`],
  ["Azure shared access key", "SharedAccessKey=", `${BASE64}{43}=`],
  ["Anthropic key", "sk-ant-", `[a-z]{3,8}\\d\\d-${URL_SAFE}{32,200}`],
  ["OpenAI key", "sk-proj- sk-svcacct- sk-admin- sk-None-", `${URL_SAFE}{40,250}`],
  ["OpenAI key", "sk-", `${ALNUM}{48}`],
  ["OpenRouter key", "sk-or-v1-", `${HEX}{64}`],
  ["Groq key", "gsk_", `${ALNUM}{52}`],
  ["xAI key", "xai-", `${ALNUM}{80}`],
  ["Perplexity key", "pplx-", `${ALNUM}{48}`],
  ["Hugging Face token", "hf_", `${ALNUM}{34}`],
  ["Replicate token", "r8_", `${ALNUM}{37}`],
  ["GitHub token", "ghp_ gho_ ghu_ ghs_ ghr_", `${ALNUM}{36,251}`],
  ["GitHub token", "github_pat_", "\\w{70,244}"],
  ["GitLab token", "glpat- gldt- glrt- glptt- gloas- glsoat-", `${URL_SAFE}{20,300}(?:\\.\\w\\w\\.\\w{9})?`],
  ["Stripe key", "sk_live_ rk_live_ sk_test_ rk_test_", `${ALNUM}{24,247}`],
  ["Stripe webhook secret", "whsec_", `${BASE64}{32,64}={0,2}`],
  ["Twilio API key", "SK", `${HEX}{32}`],
  ["Slack token", "xoxb- xoxp- xoxa- xoxr- xoxs- xoxe- xapp-", `(?:[A-Z0-9]{1,15}-){1,4}${ALNUM}{20,200}`],
  ["Slack webhook", "hooks.slack.com/services/", `T[A-Z0-9]{8,12}/B[A-Z0-9]{8,12}/${ALNUM}{24}`],
  ["Discord webhook", "discord.com/api/webhooks/", `\\d{17,20}/${URL_SAFE}{60,80}`],
  ["SendGrid key", "SG.", `${URL_SAFE}{22}\\.${URL_SAFE}{43}`],
  ["Docker token", "dckr_pat_ dckr_oat_", `${URL_SAFE}{27,40}`],
  ["npm token", "npm_", `${ALNUM}{36}`],
  ["PyPI token", "pypi-AgE", `${URL_SAFE}{50,1000}`],
  ["RubyGems key", "rubygems_", `${HEX}{48}`],
  ["Sonar token", "squ_ sqp_ sqa_", `${HEX}{40}`],
  ["Sentry token", "sntryu_ sntrya_", `${HEX}{64}`],
  ["Sentry token", "sntrys_", "[\\w+/=]{60,500}"],
  ["Grafana token", "glsa_", `${ALNUM}{32}_${HEX}{8}`],
  ["New Relic key", "NRAK-", "[A-Z0-9]{27}"],
  ["Shopify token", "shpat_ shpca_ shppa_ shpss_", "[0-9a-fA-F]{32}"],
  ["DigitalOcean token", "dop_v1_ doo_v1_ dor_v1_", `${HEX}{64}`],
  ["Databricks token", "dapi", `${HEX}{32}`],
  ["Vault token", "hvs. hvb.", `${URL_SAFE}{24,500}`],
  ["Doppler token", "dp.pt. dp.sa. dp.ct.", `${ALNUM}{40,44}`],
  ["Pulumi token", "pul-", `${HEX}{40}`],
  ["Postman key", "PMAK-", `${HEX}{24}-${HEX}{34}`],
  ["Linear key", "lin_api_", `${ALNUM}{40}`],
  ["Notion token", "ntn_", `${ALNUM}{46}`],
  ["Atlassian token", "ATATT3", "[\\w=-]{150,250}"],
  ["Supabase key", "sb_secret_ sbp_", `${URL_SAFE}{31,40}`],
  ["age secret key", "AGE-SECRET-KEY-1", "[A-Z0-9]{58}"],
];

/** Values with no prefix of their own. Beside the vendor's name, their shape leaves no doubt. Names are in snake case. */
export const NAMED_FORMATS: [kind: string, name: RegExp, value: RegExp][] = [
  ["AWS secret key", /aws.{0,200}secret|secret_access_key/, /^[A-Za-z0-9+/]{40}$/],
  ["AWS session token", /aws_session_token/, /^[A-Za-z0-9+/]{100}/],
  ["Azure client secret", /secret|password/, /^[\w.~-]{3}\dQ~[\w.~-]{31,34}$/],
  ["Azure key", /azure.{0,200}_key/, /^(?:[0-9a-f]{32}|[A-Za-z0-9+/]{84,86}=*)$/],
  ["Twilio auth token", /twilio.{0,200}(?:token|secret)/, /^[A-Za-z0-9]{32}$/],
  ["Datadog key", /(?:datadog|(?:^|_)dd)_(?:api|app|application)_?key/, /^(?:[0-9a-f]{32}|[0-9a-f]{40})$/],
  ["Codecov token", /codecov.{0,200}token/, /^[0-9a-f-]{36}$/],
  ["Sonar token", /sonar.{0,200}(?:token|login)/, /^[0-9a-f]{40}$/],
  ["Sentry token", /sentry.{0,200}token/, /^[0-9a-f]{64}$/],
  ["Cloudflare token", /(?:cloudflare|^cf)_api_(?:token|key)/, /^[\w-]{37,40}$/],
  ["Heroku key", /heroku.{0,200}(?:key|token)/, /^[0-9a-f-]{36}$/],
  ["npm token", /^_auth_token$|^npm_(?:auth_)?token$/, /^[0-9a-f-]{36}$/],
  ["bearer token", /^bearer$/, /^/],
];
