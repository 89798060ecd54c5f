import { unescape as decode } from "node:querystring";
import { UserError } from "../core/errors.ts";

export interface Gateway {
  /** Without credentials. Only its origin is ever printed, as a proxy's token may be in the path or the query. */
  url: URL;
  authorization: string | undefined;
  /** What a reply must not bring to the terminal. */
  secrets: string[];
}

/** No error quotes `text`, which may hold a password. */
export function parseGateway(text: string): Gateway {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A password with a bare "/", "?" or "#" can parse as a port and a path.
  if (!url || !/^https?:$/.test(url.protocol) || /@(?!base64\/)/.test(url.pathname + url.search + url.hash)) {
    throw new UserError(
      "--push needs an http or https URL, such as http://pushgateway:9091. Percent-encode any / ? # or @ in a password.",
    );
  }
  const { username, password } = url;
  const login = username || password ? Buffer.from(`${decode(username)}:${decode(password)}`).toString("base64") : "";
  const hidden = [login, password, username, ...url.search.split(/[?&][^=&]{0,255}=|[?&]/)].filter(Boolean);
  url.username = "";
  url.password = "";
  return {
    url,
    authorization: login ? `Basic ${login}` : undefined,
    secrets: hidden.flatMap((secret) => [secret, decode(secret)]).sort((a, b) => b.length - a.length),
  };
}

/** The address of a group. The user's URL may already name a job and more labels, which are kept. */
export function groupUrl({ url }: Gateway, labels: Record<string, string>): URL {
  const [, prefix = "", own = ""] =
    /^(.*?)(?:\/metrics(?:\/(job(?:@base64)?\/.{1,2000}?))?)?\/{0,9}$/.exec(url.pathname) ?? [];
  const parts = (own || "job/vibelock").split("/");
  const given = parts.filter((_, at) => at % 2 === 0).map((name) => name.replace(/@base64$/, ""));
  if (parts.length % 2 === 1) throw new UserError("In the --push URL, each label after /metrics/ needs a value.");
  const taken = Object.keys(labels).find((name) => given.includes(name));
  if (taken !== undefined) {
    const hint = taken === "instance" ? " Use --instance." : "";
    throw new UserError(`The --push URL cannot set the label "${taken}", which vibelock adds.${hint}`);
  }
  const group = new URL(url);
  group.pathname = [prefix, "metrics", ...parts, ...Object.entries(labels).map(labelInPath)].join("/");
  return group;
}

/** The Pushgateway takes no "/" in a value, even percent-encoded, and a URL drops "..". */
function labelInPath([name, value]: [string, string]): string {
  return /^\w[\w.-]*$/.test(value) ? `${name}/${value}` : `${name}@base64/${Buffer.from(value).toString("base64url")}`;
}
