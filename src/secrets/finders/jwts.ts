import { asObject, tryParseJson } from "../../core/json.ts";
import { isPlaceholder } from "../placeholders.ts";
import { type Secret, secretAt } from "../secret.ts";

const SIGNED_JWT = /(?<=^|[^\w-]|\\[nrt]|%[0-9A-F]{2})eyJ[\w-]{10,4000}\.(eyJ[\w-]{5,20000})\.([\w-]{20,2000})/g;

export function* jwts(text: string): Generator<Secret> {
  if (!text.includes(".eyJ")) return;
  for (const { 0: token, 1: claims = "", 2: signature = "", index } of text.matchAll(SIGNED_JWT)) {
    if (!isPlaceholder(signature) && !isPublic(claims)) yield secretAt(index, token, "JWT");
  }
}

/** The samples of jwt.io and RFC 7519, and Supabase's keys for browsers and for local development. */
function isPublic(claims: string): boolean {
  const { sub, iss, role, name } = asObject(tryParseJson(Buffer.from(claims, "base64url").toString()));
  return (sub === "1234567890" && name === "John Doe") || iss === "joe" || iss === "supabase-demo" || role === "anon";
}
