import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { fingerprint } from "../../src/core/hash.ts";
import { errorsIn } from "../../src/locks/judge/broken.ts";
import { read } from "../../src/locks/syntax/read.ts";
import { startsLine } from "../../src/locks/syntax/reason.ts";
import { endOf, isStatement, walk } from "../../src/locks/syntax/structure.ts";
import type { Node } from "../../src/locks/syntax/tree.ts";

const SIZES = { least: 2_000, most: 30_000 };
const LOCKS_OF_EACH_KIND = 8;

/** The same choice on every run, with no regard to order. */
function pick<T>(items: T[], count: number, name: (item: T) => string): T[] {
  const ranked = items.map((item) => ({ item, rank: fingerprint(`${process.env.SEED ?? ""}${name(item)}`) }));
  return ranked
    .sort((a, b) => (a.rank < b.rank ? -1 : 1))
    .slice(0, count)
    .map(({ item }) => item);
}

export function sourceFiles(folders: string[], names: RegExp, count: number): string[] {
  const files = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((file) => names.test(file) && !file.includes("testdata"))
      .map((file) => path.join(folder, file)),
  );
  const fits = (file: string): boolean => {
    const size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
    return size > SIZES.least && size < SIZES.most && statSync(file).isFile();
  };
  return pick(files.filter(fits), count, String);
}

/** The text with locks on some of its statements: above most, and at the end of the line of some short ones. */
export function withLocks(file: string, text: string): string | undefined {
  const { root, code } = read(file, text);
  if (!root || errorsIn([root]) > 0) return undefined;
  const statements: Node[] = [];
  walk(root, (node) => {
    const isUnit = (isStatement(node) || node.is("entry")) && !node.is("list") && node.kind !== "hash_bang_line";
    if (isUnit && startsLine(code, node.start) && !code.endsWith("\\\n", node.start - node.column))
      statements.push(node);
    return true;
  });
  const opener = file.endsWith(".py") ? "#" : "//";
  const some = (nodes: Node[]): Node[] => pick(nodes, LOCKS_OF_EACH_KIND, ({ start }) => path.basename(file) + start);
  // Top-level items put most tokens of the file under a lock, and the rest try every kind of surroundings.
  const chosen = new Set([...some(statements), ...some(statements.filter(({ parent }) => parent === root))]);
  const comments = [...chosen].map((node, at) => {
    const comment = `${opener} lock: policy number ${at}`;
    const end = endOf(node);
    const isTrailing = at % 3 === 0 && code[end] === "\n" && !code.slice(node.start, end).includes("\n");
    const indent = code.slice(node.start - node.column, node.start);
    return isTrailing ? { offset: end, text: `  ${comment}` } : { offset: node.start, text: `${comment}\n${indent}` };
  });
  return comments
    .sort((a, b) => b.offset - a.offset)
    .reduce((locked, { offset, text }) => locked.slice(0, offset) + text + locked.slice(offset), code);
}

/** For each lock, the text with one of its tokens changed: a name, a literal, a keyword or an operator. */
export function mutants(
  file: string,
  text: string,
): { reason: string; token: string; before: string; after: string }[] {
  const { code, sites } = read(file, text);
  return sites.flatMap(({ note, nodes }) => {
    const tokens = nodes.flatMap(leavesOf).filter((token) => mutated(token.text) !== token.text);
    // The other locks are switched off, which moves no offset and saves judging them again and again.
    const alone = code.replace(/lock: policy/g, (words, at) =>
      at > note.start && at < note.end ? words : "note: policy",
    );
    return pick(tokens, 1, ({ start }) => file + start).map((token) => ({
      reason: note.reason,
      token: token.text,
      before: alone,
      after: alone.slice(0, token.start) + mutated(token.text) + alone.slice(token.end),
    }));
  });
}

function leavesOf(node: Node): Node[] {
  return node.all.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

const OPPOSITES: Record<string, string> = {
  "==": "!=",
  "!=": "==",
  "===": "!==",
  "&&": "||",
  "||": "&&",
  "+": "-",
  "-": "+",
  "<": "<=",
  ">": ">=",
  "=": "+=",
  "!": "-",
};

function mutated(token: string): string {
  if (Object.hasOwn(OPPOSITES, token)) return OPPOSITES[token] ?? token;
  return token.replace(/[a-z\d]/i, (first) => (/\d/.test(first) ? String((Number(first) % 9) + 1) : `q${first}`));
}
