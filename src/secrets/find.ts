import { jwts } from "./finders/jwts.ts";
import { namedValues } from "./finders/named.ts";
import { passwords } from "./finders/passwords.ts";
import { prefixedTokens } from "./finders/prefixed.ts";
import { privateKeys } from "./finders/private-keys.ts";
import { mayHoldSecret } from "./hint.ts";
import type { Secret } from "./secret.ts";

/** Where two find the same text, the earlier names it better. */
const FINDERS = [privateKeys, prefixedTokens, jwts, passwords, namedValues];

/** The secrets in a text, in order. None overlaps another. */
export function findSecrets(text: string): Secret[] {
  if (!mayHoldSecret(text)) return [];
  const found = FINDERS.flatMap((finder) => [...finder(text)]).sort((a, b) => a.start - b.start);
  const secrets: Secret[] = [];
  for (const secret of found) {
    const last = secrets.at(-1);
    if (!last || last.end <= secret.start) secrets.push(secret);
    else {
      // The surer one is reported, and the text of both is hidden.
      const surer = last.isGuess && !secret.isGuess ? secret : last;
      secrets[secrets.length - 1] = { ...surer, start: last.start, end: Math.max(last.end, secret.end) };
    }
  }
  return secrets;
}
