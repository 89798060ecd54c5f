import type { Item } from "./api/item.ts";
import type { Versions } from "./versions.ts";

/** What a name stands for. A generic alias stands only for the name of its target. */
export type Aliases = Map<string, string>;

const ALIAS = /^(?:pub(?:\(\w+\))? )?type (\w+)(<[^=]{0,500}>)? = ([^;\n]+)/gm;
const USE = /^(?:pub )?use [^;]*/gm;

export const bare = (type: string): string =>
  type
    .replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "")
    .replace(/\s+/g, "")
    .replace(/[,;](?=[)}\]>])|^\|/g, "");

/** The Go and Rust aliases that the changed files declare, before and after. */
export function aliasesIn({ old, now }: Versions): Aliases {
  const aliases: Aliases = new Map();
  const texts = [old, now].flatMap((side) =>
    side.changed.flatMap((file) => (/\.(go|rs)$/.test(file) && side.read(file)) || []),
  );
  for (const text of texts) {
    const uses = text.match(USE)?.join() ?? "";
    for (const [, target = "", name = ""] of uses.matchAll(/\b([A-Z]\w*) as (\w+)/g)) aliases.set(name, target);
    for (const [, name = "", generics, target = ""] of text.matchAll(ALIAS))
      aliases.set(name, generics ? target.replace(/<.*/, "") : target.replace(/\/\/.*/, ""));
  }
  return aliases;
}

/** One spelling for a Go or Rust type: without aliases, paths and lifetimes. */
export function canonical(type: string, { owner }: Item, aliases: Aliases): string {
  const expand = (text: string, seen: string[]): string =>
    text.replace(/\+\s*'\w+|'\w+\s*,?|\b\w+(::|\.(?!\.))/g, "").replace(/\w+/g, (word) => {
      const target = word === "Self" ? owner : aliases.get(word);
      return target && !seen.includes(word) && seen.length < 4 ? expand(target, [...seen, word]) : word;
    });
  const plain = bare(expand(type, []))
    .replaceAll("<>", "")
    .replaceAll("interface{}", "any")
    .replace(/\bbyte\b/g, "uint8")
    .replace(/\brune\b/g, "int32")
    // `io::Result<T>` is `Result<T, io::Error>`.
    .replace(/^(Result<.*),Error>$/, "$1>")
    .replace(/^\(\)$/, "");
  return owner ? plain.replace(new RegExp(`(?<=${owner})<[\\w,]*>`, "g"), "") : plain;
}
