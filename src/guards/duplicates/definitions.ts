import type { Extractor, Source } from "../extension.ts";
import { hasRole } from "../roles.ts";
import { declarationsIn, type Kind } from "./declarations.ts";
import { fileNameOf } from "./names.ts";
import { shapeOf } from "./shape.ts";

export interface Definition {
  name: string;
  kind: Kind;
  /** Whether other files can use it by this name. */
  isPublic: boolean;
  line: number;
  endLine: number;
  /** Of a function that is large enough to be called a copy. */
  shape?: string | undefined;
}

/** A file that is compiled only for some platforms or features. */
const CONDITIONAL = /^(?:\/\/go:build |\/\/ \+build |#!\[cfg\()/m;

function extract(source: Source): Definition[] | undefined {
  const { file, text, language } = source;
  const isAside = /\.(d\.[cm]?ts|pyi)$/.test(file) || hasRole("test", file, text) || hasRole("example", file, text);
  if (isAside || CONDITIONAL.test(text)) return undefined;
  return declarationsIn(source).flatMap(({ name, kind, isPublic, node, body }) => {
    const code = body?.text();
    const shape = code && shapeOf(code, () => node.text().slice(0, -code.length), language);
    if (!isPublic && !shape) return [];
    const { start, end } = node.range();
    return { name, kind, isPublic, line: start.line + 1, endLine: end.line + 1, shape };
  });
}

export const termFor = {
  name: (name: string): string => `name:${name}`,
  shape: (shape: string): string => `shape:${shape}`,
  file: (file: string): string => `file:${fileNameOf(file)}`,
};

export function termsFor(own: Definition[], file: string): string[] {
  return [
    termFor.file(file),
    ...own.filter(({ isPublic }) => isPublic).map(({ name }) => termFor.name(name)),
    ...own.flatMap(({ shape }) => (shape ? termFor.shape(shape) : [])),
  ];
}

/** What a file defines. Tests, examples, type stubs and conditional files have no facts: they repeat others by design. */
export const definitions: Extractor<Definition[] | undefined> = {
  name: "definitions",
  languages: ["typescript", "tsx", "javascript", "python", "go", "rust"],
  extract,
  terms: (own, file) => (own ? termsFor(own, file) : []),
};
