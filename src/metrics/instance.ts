import { randomBytes } from "node:crypto";
import os from "node:os";
import path from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { readText, writePrivately } from "../core/files.ts";
import { asObject, asString, tryParseJson } from "../core/json.ts";
import { exclusively } from "../core/mutex.ts";
import { vibelockHome } from "../core/paths.ts";

/** Names this user on this machine. Host names repeat within a team and change with the network, so it is made once. */
export function instanceName(): string {
  const file = path.join(vibelockHome(), "instance.json");
  const stored = (): string | undefined => asString(asObject(tryParseJson(readText(file))).instance) || undefined;
  const create = (): string => {
    const instance = `${os.hostname().split(".")[0]}-${randomBytes(4).toString("hex")}`;
    writePrivately(file, `${JSON.stringify({ version: 1, instance })}\n`);
    return instance;
  };
  try {
    return stored() ?? exclusively(`${file}.lock`, () => stored() ?? create());
  } catch (error) {
    throw new UserError(`Cannot keep a name for this machine (${messageOf(error)}). Give one with --instance.`);
  }
}
