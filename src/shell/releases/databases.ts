import { entryFor, type Invocation, programName } from "../invocation.ts";

type Client = (args: string[], input: string) => boolean;

/** An unclosed string or comment runs to the end, so that no stretch is scanned twice. */
const NOT_CODE = /'[^']*'?|--[^\n]*|\/\*.*?(?:\*\/|$)/gs;
/** Programs that hand their later arguments to a container. */
const CONTAINERS = ["docker", "docker-compose", "podman", "kubectl"];

/** SQL may be attached to its option, as in `--command=…` and `-e…`. */
function statementsIn(args: string[], input: string): string[] {
  const texts = [...args.map((arg) => arg.replace(/^--[\w-]+=|^-[a-z]/i, "")), input];
  return texts.flatMap((text) => text.replace(NOT_CODE, " ").split(/;|^go$|^\\.*$/im));
}

const sql: Client = (args, input) =>
  statementsIn(args, input).some((text) => /^\s*drop\s+(database|schema)\s/i.test(text));
const mongo: Client = (args, input) => [...args, input].some((text) => text.includes(".dropDatabase("));
const admin: Client = (args) => args.includes("drop");

const CLIENTS: Record<string, Client> = {
  psql: sql,
  pgcli: sql,
  mysql: sql,
  mariadb: sql,
  mycli: sql,
  sqlcmd: sql,
  "invoke-sqlcmd": sql,
  cockroach: sql,
  clickhouse: sql,
  "clickhouse-client": sql,
  snowsql: sql,
  mongo,
  mongosh: mongo,
  mysqladmin: admin,
  "mariadb-admin": admin,
  dropdb: (args) => args.length > 0,
  "redis-cli": (args) => args.some((arg) => /^flush(all|db)$/i.test(arg)),
};

export function dropsDatabase({ program, args, stdin }: Invocation): boolean {
  const isInContainer = CONTAINERS.includes(program) && args.includes("exec");
  const start = isInContainer ? args.findIndex((arg) => entryFor(CLIENTS, programName(arg))) : -1;
  const client = entryFor(CLIENTS, start < 0 ? program : programName(args[start] ?? ""));
  if (!client || args.includes("--help") || args.includes("--version")) return false;
  return client(args.slice(start + 1), stdin.text);
}
