import { DOWNLOADED, unmarked } from "../value.ts";
import type { Wrapper } from "../wrappers/launch.ts";
import { readCmd } from "./cmd.ts";
import { PowerShell } from "./powershell.ts";
import { Session } from "./session.ts";

const TAKES_VALUE = /^(ex|ep|w|inp|if|o|v|config|settings|psc)/;

export const powershell: Wrapper = (invocation, contentOf) => {
  const script = scriptOf(invocation.args, contentOf) ?? "";
  if (script.trim() === DOWNLOADED) return [{ argv: [DOWNLOADED] }];
  const session = new Session(invocation);
  new PowerShell(script, session).read();
  return session.launches;
};

/** PowerShell's own options may be cut short, and start with `-` or `/`. */
function scriptOf(args: string[], contentOf: Parameters<Wrapper>[1]): string | undefined {
  for (let at = 0; at < args.length; at++) {
    const name = /^(?:--?|\/)([a-z]+)$/i.exec(args[at] ?? "")?.[1]?.toLowerCase();
    const next = args[at + 1] ?? "-";
    if (name === undefined) return contentOf(args[at] ?? "") ?? args.slice(at).join(" ");
    if ("command".startsWith(name)) return next === "-" ? contentOf(next) : args.slice(at + 1).join(" ");
    if ("file".startsWith(name)) return contentOf(next);
    if (name === "ec" || "encodedcommand".startsWith(name))
      return unmarked(Buffer.from(next, "base64").toString("utf16le"));
    if (TAKES_VALUE.test(name)) at++;
  }
  return contentOf("-");
}

export const cmd: Wrapper = (invocation) => {
  const { args, stdin } = invocation;
  // Git Bash needs the slash doubled.
  const start = args.findIndex((arg) => /^\/\/?[ckr]$/i.test(arg));
  const words = args.slice(start + 1).map((word) => word.replace(/^\/(?=\/[a-z]$)/i, ""));
  const line =
    words.length === 1 ? words.join("") : words.map((word) => (word.includes(" ") ? `"${word}"` : word)).join(" ");
  const session = new Session(invocation);
  readCmd(start < 0 ? stdin.text : line, session);
  return session.launches;
};
