import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isCollection, isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { parseConfig } from "../config/parse.ts";
import { CONFIG_FILE, type Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { readBytes, writeAtomically } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import { decodeText, encodeText, lineEndOf } from "../core/text.ts";

/** Adds a fingerprint to `secrets.allow`. False if it was there already. */
export function allowSecret(project: Project, fingerprint: string): boolean {
  const file = realPath(path.join(project.root, CONFIG_FILE));
  const saved = decodeText(readBytes(file) ?? Buffer.alloc(0));
  if (!saved) throw new UserError(`${CONFIG_FILE} is not a text file.`);
  const read = (text: string) => parseConfig([{ name: CONFIG_FILE, text }]);
  const { config, problems } = read(saved.text);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
  if (config.secrets.allow.includes(fingerprint)) return false;

  // Quoted, as YAML would read some fingerprints as numbers.
  const text = withEntry(saved.text, `"${fingerprint}"`);
  const wanted = { ...config, secrets: { allow: [...config.secrets.allow, fingerprint] } };
  if (!isDeepStrictEqual(read(text), { config: wanted, problems: [] })) {
    throw new UserError(`${CONFIG_FILE} could not be edited safely. Add "${fingerprint}" to secrets.allow yourself.`);
  }
  writeAtomically(file, encodeText({ ...saved, text }));
  return true;
}

/** Splices the text, since printing the document again would change the user's layout. */
function withEntry(text: string, entry: string): string {
  const document = parseDocument(text);
  const insert = (at: number, added: string) => text.slice(0, at) + added + text.slice(at);
  const indentAt = (offset: number) => /^ */.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
  const below = (offset: number, ...lines: string[]) => {
    const end = offset + text.slice(offset).search(/\r?\n|$/);
    return insert(end, lines.map((line) => lineEndOf(text) + line).join(""));
  };

  const list = document.getIn(["secrets", "allow"], true);
  if (isSeq(list)) {
    const last = list.items.findLast(isNode)?.range;
    if (!last) return insert((list.range?.[0] ?? 0) + 1, entry);
    return list.flow ? insert(last[1], `, ${entry}`) : below(last[1], `${indentAt(last[0])}- ${entry}`);
  }
  const section = document.get("secrets", true);
  if (isCollection(section) && section.flow) return insert((section.range?.[0] ?? 0) + 1, `allow: [${entry}]`);
  const allow = offsetOfKey(section, "allow");
  if (allow !== undefined) return below(allow, `${indentAt(allow)}  - ${entry}`);
  const secrets = offsetOfKey(document.contents, "secrets");
  if (secrets !== undefined) return below(secrets, "  allow:", `    - ${entry}`);
  const opening = text === "" || text.endsWith("\n") ? [] : [""];
  return text + [...opening, "secrets:", "  allow:", `    - ${entry}`, ""].join(lineEndOf(text));
}

function offsetOfKey(map: unknown, name: string): number | undefined {
  const keys = isMap(map) ? map.items.map(({ key }) => key) : [];
  return keys.filter(isScalar).find(({ value }) => value === name)?.range?.[0];
}
