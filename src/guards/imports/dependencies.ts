import { extractFacts } from "../../index/facts.ts";
import type { Import } from "./dialect.ts";
import { dialectOf, importsExtractor } from "./facts.ts";
import { packageFiles } from "./go/resolve.ts";
import type { Edge } from "./graph.ts";
import { type Link, linkOf } from "./links.ts";
import { areKin } from "./rust/modules.ts";
import { cached, dirname, join, type Tree } from "./tree.ts";

/** One unit's need of another as it loads. A unit is a file, or in Go a package, written with a closing `/`. */
export interface Dependency extends Edge {
  link: Link;
}

const unitOf = (file: string): string => (file.endsWith(".go") ? `${dirname(file)}/` : file);

export function dependenciesOf(link: Link): Dependency[] {
  const { file, entry, files = [] } = link;
  if (entry.kind || entry.optional || file.endsWith("_test.go")) return [];
  // A Rust module and those inside it are parts of one whole.
  const targets = file.endsWith(".rs") ? files.filter((target) => !areKin(file, target)) : files;
  const from = unitOf(file);
  return [...new Set(targets.map(unitOf))].filter((to) => to !== from).map((to) => ({ from, to, link }));
}

export const dependenciesFrom = cached((tree, unit): Dependency[] =>
  (unit.endsWith("/") ? packageFiles(tree, join(unit, ".")) : [unit]).flatMap((file) =>
    (
      (tree.inHook || tree.index.isUnread?.(file)
        ? importsAtHead(file, tree)
        : tree.index.facts(importsExtractor, file)) ?? []
    )
      .filter(({ kind }) => !kind)
      .flatMap((entry) => dependenciesOf(linkOf(entry, file, tree))),
  ),
);

/** Parses a file only as far as its last import. */
function importsAtHead(file: string, tree: Tree): Import[] | undefined {
  const dialect = dialectOf(file);
  const text = tree.read(file) ?? "";
  const last = dialect && [...text.matchAll(dialect.importLine)].at(-1);
  if (!last) return undefined;
  const head = `${text.slice(0, last.index + last[0].length)}\n`;
  return extractFacts(file, text, [importsExtractor], tree.index, head)?.[importsExtractor.name] as
    | Import[]
    | undefined;
}
