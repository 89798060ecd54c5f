import { type ParseError, parse } from "jsonc-parser";
import { readBytes } from "../core/files.ts";
import { asObject, type JsonObject } from "../core/json.ts";
import { type Decoded, decodeText, lineAt } from "../core/text.ts";

export interface HostConfig {
  value: JsonObject;
  /** What a plain JSON parser would stumble over, with its place, such as `:3 has a comment`. */
  flaw?: string;
}

/** Setup keeps comments and encodings that most hosts cannot read. This finds them, for the user to remove. */
export function readHostConfig(file: string, options?: { allowsBom: boolean }): HostConfig {
  const bytes = readBytes(file);
  return parseHostConfig(bytes && decodeText(bytes), options);
}

function parseHostConfig(decoded: Decoded | undefined, { allowsBom = false } = {}): HostConfig {
  if (!decoded || decoded.text.trim() === "") return { value: {} };
  const errors: ParseError[] = [];
  const value = asObject(parse(decoded.text, errors, { disallowComments: true }));
  const [error] = errors;
  if (error) {
    const cause = decoded.text[error.offset] === "/" ? "has a comment" : "is not plain JSON";
    return { value, flaw: `:${lineAt(decoded.text, error.offset)} ${cause}` };
  }
  if (decoded.encoding.startsWith("utf16")) return { value, flaw: " is saved as UTF-16" };
  return decoded.bom && !allowsBom ? { value, flaw: " starts with a byte-order mark" } : { value };
}

export const PLAIN_JSON_FIX = "Save it as plain UTF-8 JSON, without comments or trailing commas.";

/** `flaw` for text that is not on the disk yet, without its place. */
export function jsonFlawIn(text: string, options?: { allowsBom: boolean }): HostConfig {
  const { value, flaw } = parseHostConfig(decodeText(Buffer.from(text)), options);
  return { value, flaw: flaw?.replace(/^(?::\d+)? /, "") };
}
