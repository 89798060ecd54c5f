import path from "node:path";
import { visit } from "jsonc-parser";
import { findSecrets } from "./find.ts";

interface Span {
  start: number;
  end: number;
}

const SECRET_NAME = /(?:token|secret|passw(?:or)?d|credential|key|cookie)s?$|(?:^|[_.-])(?:auth|authorization|pat)$/i;
/** Aider lists its keys as `provider=key`. */
const PROVIDER = /^(?:anthropic|deepseek|gemini|groq|mistral|openai|openrouter|xai)$/;
/** In TOML, YAML, git's config, an address or a command: `name = "…"`, `name: …`, `?name=…` or `"--name", "…"`. */
const ASSIGNMENT =
  /(?<![\w.-])([\w.-]{1,80})(?:["']?[ \t]{0,9}[:=][ \t]{0,9}|(?<=--[\w-]{1,80})(?:["'],\s{0,99}| ))(?=(["']?)((?:bearer |basic )?[^\s"'\\[\]{},&]{1,4000}))/gi;
const URL_LOGIN = /:\/\/(?:[^\s"'/:@]{0,200}:)?([^\s"'/:@]{1,400})(?=@)/g;
/** What only points at a secret, such as a variable's name, and what is too short to be one. */
const NO_SECRET = /^(?:.{0,7}|(?:Bearer )?(?:\$|\{(?:env|file):).*|[A-Z]+(?:_[A-Z]+)+)$/;

const AT_HOME = /\.(?:jsonc?|toml|ya?ml)$|[\\/]config$/;
const IN_PROJECT = /^(?:\.(?!vibelock\/).*|opencode)\.(?:jsonc?|toml)$|^\.aider\.conf\.yml$|^\.git\/config$/;

/** Whether an agent or git may keep its settings in `file`, and with them logins. It is in the project, or absolute. */
export function isSettingsFile(file: string): boolean {
  return (path.isAbsolute(file) ? AT_HOME : IN_PROJECT).test(file);
}

/** In a settings file a name is evidence enough, as hiding a harmless value costs nothing. In order, and apart. */
function credentialsIn(text: string): Span[] {
  const named = [...(/^\s*[{/]/.test(text) ? namedInJson(text) : []), ...assigned(text), ...logins(text)];
  const all = [...named.filter(({ start, end }) => !NO_SECRET.test(text.slice(start, end))), ...findSecrets(text)];
  const spans: Span[] = [];
  for (const { start, end } of all.sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  return spans;
}

/** Also below such a name, where logins are listed by account. */
function namedInJson(text: string): Span[] {
  const spans: Span[] = [];
  visit(text, {
    onLiteralValue(value, offset, length, _line, _column, keys) {
      const isNamed =
        typeof value === "string" &&
        keys()
          .slice(-2)
          .some((key) => SECRET_NAME.test(String(key)));
      if (isNamed) spans.push({ start: offset + 1, end: offset + length - 1 });
    },
  });
  return spans;
}

function assigned(text: string): Span[] {
  return [...text.matchAll(ASSIGNMENT)].flatMap(({ 0: head, 1: name = "", 2: quote = "", 3: value = "", index }) => {
    const start = index + head.length + quote.length;
    return SECRET_NAME.test(name) || (PROVIDER.test(name) && head.endsWith("="))
      ? { start, end: start + value.length }
      : [];
  });
}

function logins(text: string): Span[] {
  return [...text.matchAll(URL_LOGIN)].map(({ 0: whole, 1: login = "", index }) => ({
    start: index + whole.length - login.length,
    end: index + whole.length,
  }));
}

export function replaceCredentials(text: string, replacement: (credential: string) => string): string {
  let [result, copied] = ["", 0];
  for (const { start, end } of credentialsIn(text)) {
    result += text.slice(copied, start) + replacement(text.slice(start, end));
    copied = end;
  }
  return result + text.slice(copied);
}
