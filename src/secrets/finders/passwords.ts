import { isPlaceholder } from "../placeholders.ts";
import { type Secret, secretAt } from "../secret.ts";

const URL_WITH_PASSWORD =
  /:\/\/(?<=([A-Za-z0-9+]{2,30}):\/\/)([^\s/:@"'`]{0,100}):([^\s/"'`]{3,256})@([\w.…-]{1,253})/dg;
/** As JDBC, ODBC, libpq and .NET spell it. */
const PASSWORD_FIELD = /[;?& ][Pp]assword=([^\s;&"'`]{3,256})/dg;
const HOST_FIELD = /(?:jdbc:[a-z:]{2,30}\/\/|\b(?:Server|server|Host|host|Data Source)=(?:tcp:)?)([\w.-]{1,253})/;
const FIELD_REACH = 200;

const DATABASE = /^(?:postgres|mysql|mariadb|mongodb|redis|amqp|mssql|sqlserver|oracle|clickhouse|cockroach|neo4j)/i;
/** Loopback, a name without a dot such as a Compose service has, and names kept for tests and examples. */
const HARMLESS_HOST =
  /^[^.…]*\.?$|^(?:127|0|192\.0\.2|198\.51\.100|203\.0\.113)\.|\.(?:localhost|local|test|invalid|docker\.internal)$|(?:^|\.)(?:example|host|hostname|domain|foo|bar|your[\w-]*)(?:\.|$)|xxx/i;
const REFERENCE = /^[$%<[{(*#]|\$[{(]|\{\w*\}|\{\{|^\$?[A-Z_]+$|\.\.\.|…|\*\*\*/;
const STOCK_WORDS =
  /p[a@]ss(?:w[o0]?r?d)?|pwd?|secret|token|change(?:me|it)?|user(?:name)?|your|my|the|some|super|strong|secure|db|test|admin|root|guest|postgres|mysql|foo|bar|here|x{3}|1234?5?6?|[_.!-]/gi;

/** Passwords in URLs and connection strings that lead to a real host. */
export function* passwords(text: string): Generator<Secret> {
  for (const match of text.includes("@") ? text.matchAll(URL_WITH_PASSWORD) : []) {
    const [, scheme = "", user, password = "", host = ""] = match;
    const isDatabase = DATABASE.test(scheme);
    // Tests of URL parsers are full of short passwords in web addresses.
    const isPlausible = isDatabase || (password.length >= 8 && /\d/.test(password));
    if (!isPlausible || password === user || !isLive(password, host)) continue;
    yield secretAt(match.indices?.[3]?.[0] ?? 0, password, isDatabase ? "database password" : "password in a URL");
  }
  for (const { 1: password = "", index, indices } of text.includes("assword=") ? text.matchAll(PASSWORD_FIELD) : []) {
    const line =
      text
        .slice(Math.max(0, index - FIELD_REACH), index)
        .split("\n")
        .at(-1) ?? "";
    // Between spaces, only quotes tell a connection string from a call's keyword arguments.
    const isCode = line.endsWith(",") || /[()]/.test(password);
    const host = HOST_FIELD.exec(line)?.[1];
    if (host && !isCode && isLive(password, host))
      yield secretAt(indices?.[1]?.[0] ?? 0, password, "database password");
  }
}

function isLive(password: string, host: string): boolean {
  const isStock = password.replace(STOCK_WORDS, "").length < 2;
  return !(HARMLESS_HOST.test(host) || REFERENCE.test(password) || isStock || isPlaceholder(password));
}
