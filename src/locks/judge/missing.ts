import { COPY_LIMIT } from "../../core/limits.ts";
import { surplus } from "../../core/surplus.ts";
import { wordsOf } from "../syntax/shape.ts";
import { type Reading, reasonKey, type Site } from "../syntax/site.ts";
import { definitionIn, isBareList } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { bindingsIn } from "./bindings.ts";
import { changes } from "./place.ts";
import { sameCode } from "./same-code.ts";
import { nameOf } from "./scopes.ts";

/** The share of an item's words that makes a new statement a version of it. */
const LIKENESS = 0.6;

/** What became of a lock that has no match among the `unmatched` locks of the new version. */
export function explain(
  site: Site,
  before: Reading,
  after: Reading | undefined,
  unmatched: Site[],
): { what: string; vanished: boolean } {
  if (!after) return { what: "deletes the file that holds the locked code", vanished: true };
  const isPrompt = site.note.kind === "prompt";
  const heir = unmatched.find((other) => reasonKey(other) === reasonKey(site));
  if (heir) {
    const next = heir.nodes.at(-1)?.sibling(1);
    const isDisplaced = next !== undefined && next.text === site.nodes[0]?.text;
    if (isDisplaced) return { what: "puts other code between the lock and the code that it covers", vanished: false };
    return { what: isPrompt ? "alters the locked signature" : "alters the locked code", vanished: false };
  }
  if (unmatched.some((other) => sameCode(site, other))) {
    return { what: isPrompt ? "alters the locked prompt" : "alters the lock's reason", vanished: false };
  }
  // To tell a move from a copy takes every word of the file.
  const vanished = after.code.length <= COPY_LIMIT && !staysBehind(site, before, after);
  return { what: vanished ? "removes the locked code" : "removes the lock", vanished };
}

/** Whether the top-level item that held a lock is still there in some form: by its name, or by most of its words. */
function staysBehind(site: Site, before: Reading, after: Reading): boolean {
  const item = site.nodes
    .at(-1)
    ?.lineage()
    .findLast((node) => node.parent && !isBareList(node));
  if (!item || !before.root || !after.root) {
    const lines = (code: string): string[] => code.split("\n").map((line) => line.trim());
    const locked =
      before.code.slice(site.span.start, site.note.start) + before.code.slice(site.note.end, site.span.end);
    const others = lines(before.code.slice(0, site.span.start) + before.code.slice(site.span.end));
    return isLike(locked, surplus(lines(after.code), others, String).join("\n"));
  }
  const others = itemsOf(before.root).filter((other) => other !== item);
  const names = namesOf(item);
  return changes(others, itemsOf(after.root)).added.some((added) => {
    if (namesOf(added).some((name) => names.includes(name))) return true;
    if (added.is("import") && !item.is("import")) return false;
    // Another item that was there before, and was edited, is no version of this one.
    const wasThere = namesOf(added).some((name) => others.some((other) => namesOf(other).includes(name)));
    return !wasThere && isLike(item.text.replace(before.code.slice(site.note.start, site.note.end), ""), added.text);
  });
}

function itemsOf(node: Node): Node[] {
  return isBareList(node) || !node.parent ? node.namedChildren.flatMap(itemsOf) : [node];
}

function namesOf(item: Node): string[] {
  const definition = definitionIn(item);
  if (definition) return [nameOf(definition)];
  const key = item.is("entry") ? item.field("key") : undefined;
  const names = key ? [key.text] : bindingsIn(item).flatMap(({ name, kind }) => (kind === "import" ? [] : [name]));
  return /\brequire\(/.test(item.text) ? [] : names.map((name) => ` ${name}`);
}

function isLike(original: string, other: string): boolean {
  const words = (text: string): string[] => wordsOf(text).filter((word) => /\w/.test(word));
  const own = words(original);
  return own.length > 0 && surplus(own, words(other), String).length <= own.length * (1 - LIKENESS);
}
