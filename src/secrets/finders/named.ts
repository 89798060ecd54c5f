import { NAMED_FORMATS } from "../formats.ts";
import { mayNameSecret } from "../hint.ts";
import { isPlaceholder, looksRandom } from "../placeholders.ts";
import { type Secret, secretAt } from "../secret.ts";

const VALUE = /(?<![\w+/.~-])[\w+/.~-]{20}[\w+/.~-]*={0,2}/g;
/** Read backwards from a value: `name = "`, `"name": "`, `name: Type = "`, `<name>`, `("name", "` or `--name `. */
const NAME_BEFORE =
  /(?<=([\w.-]{2,80})(?:\\?["'`]\]?)?(?:: ?[\w&]{1,20}(?= ?=))?([ \t]{0,40}(?::=|=>|[:=>])[ \t]{0,40}|["'], ?| )(?:b?\\?["'`])?)/y;

const SECRET_NAME =
  /(?:^|_)(?:secret|token|passw(?:or)?d|pwd|passphrase|credentials?|auth|apikey|(?:api|access|account|app|auth|client|encryption|license|master|private|secret|service|signing)_?key)(?:_?(?:key|base|value|hex|b64|base64|prod|live|\d{1,20}(?!\d))){0,9}$/;
/** Among them are the tokens with which an API pages, locks or spots a repeated request. */
const HARMLESS_NAME =
  /public|publishable|anon|hash|digest|checksum|example|sample|dummy|fake|mock|csrf|(?:page|next|cursor|continuation|sync|request|client|idempotency|change|lock)_token/;
/** Keys meant for browsers, integrity strings, public keys, addresses of contracts, and paths. */
const HARMLESS_VALUE =
  /^(?:pk[_.]|sb_publishable_|phc_|pub[0-9a-f]{32}|sha\d{1,3}-|AAAA[BCE]|MI[GI].{1,4}AN|MFkw|0x.{40}$|eyJ|[.~]{0,2}\/[a-z]+\/)/;

/** Values that only the name beside them gives away. */
export function* namedValues(text: string): Generator<Secret> {
  if (!mayNameSecret(text)) return;
  for (const { 0: word, index } of text.matchAll(VALUE)) {
    // The full stop of a sentence is no part of it.
    const value = word.endsWith(".") ? word.slice(0, -1) : word;
    NAME_BEFORE.lastIndex = index;
    const [, written, separator] = NAME_BEFORE.exec(text) ?? [];
    if (written === undefined || !mayNameSecret(written)) continue;
    const name = snakeCase(written);
    const kind = loginKind(name, value) ?? namedKind(name, value);
    // In prose, any word can come before a value.
    const isAssigned = separator !== " " || written.startsWith("--") || written === written.toUpperCase();
    if (kind) yield secretAt(index, value, kind);
    else if (isAssigned && isSuspect(name, value)) yield secretAt(index, value, "random value", true);
  }
}

function namedKind(name: string, value: string): string | undefined {
  const kind = NAMED_FORMATS.find(([, names, shape]) => names.test(name) && shape.test(value))?.[0];
  return kind && couldBeSecret(value) ? kind : undefined;
}

function isSuspect(name: string, value: string): boolean {
  return SECRET_NAME.test(name) && !HARMLESS_NAME.test(name) && couldBeSecret(value);
}

function couldBeSecret(value: string): boolean {
  return !HARMLESS_VALUE.test(value) && !isPlaceholder(value) && looksRandom(value);
}

function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .replace(/[.-]/g, "_")
    .toLowerCase();
}

/** `user:password` in base64, as an HTTP header, Docker's config and `.npmrc` hold it. */
function loginKind(name: string, value: string): string | undefined {
  if (name !== "basic" && name !== "auth" && name !== "_auth") return undefined;
  const password = /^[!-9;-~]+:([!-~]{8,})$/.exec(Buffer.from(value, "base64").toString("latin1"))?.[1];
  if (!password || !/\d/.test(password) || /^pass/i.test(password) || isPlaceholder(password)) return undefined;
  return name === "basic" ? "HTTP Basic login" : "registry login";
}
