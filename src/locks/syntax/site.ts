import { fingerprint } from "../../core/hash.ts";
import type { Shape } from "../dialects/dialect.ts";
import type { Lock } from "../lock.ts";
import type { Note, Span } from "./reason.ts";
import { tokensIn } from "./shape.ts";
import type { Node } from "./tree.ts";

/** A lock in one version of a file. */
export interface Site {
  note: Note;
  /** From the comment's start to the end of the code, or the other way round for a comment that ends a line. */
  span: Span;
  dangling: boolean;
  /** Empty in a file that is not parsed. */
  nodes: Node[];
  /** The part that a prompt lock leaves free. */
  body?: Node | undefined;
  /** The locked code. Worked out on first use, as most locks are settled by their text. */
  shape(): Shape[];
}

/** One version of a file. */
export interface Reading {
  file: string;
  /** The text that offsets count in: with `\n` for every line end, and only the Python of a notebook. */
  code: string;
  root?: Node | undefined;
  sites: Site[];
  /** The line of the file, counted from 1, that holds an offset in `code`. */
  lineAt(offset: number): number;
}

/** A reason with formatting taken out. gofmt respells the bullets, headings and quotes of a doc comment. */
export function reasonKey({ note }: Site): string {
  const words = note.reason
    .replace(/``|''|[“”]/g, '"')
    .replace(/( \d+)\)/g, "$1.")
    .split(" ");
  return `${note.kind} ${words.filter((word) => !/^[-*+•#]$/.test(word)).join(" ")}`;
}

/** The locks of a file, by site. Commits cite IDs, so what goes into one never changes. */
export function locksOf({ file, sites, lineAt }: Reading): Map<Site, Lock> {
  const twins = new Map<string, number>();
  return new Map(
    sites.map((site) => {
      const identity = [file, reasonKey(site), ...tokensIn(site.shape()).filter(Boolean)].join("\0");
      const ordinal = twins.get(identity) ?? 0;
      twins.set(identity, ordinal + 1);
      const id = fingerprint(ordinal ? `${identity}\0${ordinal}` : identity).slice(0, 8);
      const { note, span, dangling } = site;
      const [line, endLine] = [lineAt(span.start), lineAt(span.end - 1)];
      return [site, { id, file, line, endLine, reason: note.reason, kind: note.kind, dangling }];
    }),
  );
}

export function once<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: work() };
    return result.value;
  };
}
