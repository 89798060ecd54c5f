import type { Grammar } from "../../syntax/grammars.ts";
import { parse } from "../../syntax/parse.ts";
import { Node } from "../syntax/tree.ts";
import { c, csharp, java } from "./c-family.ts";
import type { Dialect, Role } from "./dialect.ts";
import { go } from "./go.ts";
import { python } from "./python.ts";
import { rust } from "./rust.ts";
import { bash, ruby } from "./scripts.ts";
import { typescript } from "./typescript.ts";
import { yaml } from "./yaml.ts";

const DIALECTS: Record<Grammar, Dialect> = {
  typescript,
  tsx: typescript,
  javascript: typescript,
  python,
  go,
  rust,
  java,
  c,
  cpp: c,
  csharp,
  ruby,
  bash,
  yaml,
};

/** The root of a syntax tree whose nodes know their roles. */
export function treeOf(grammar: Grammar, text: string): Node {
  const dialect = DIALECTS[grammar];
  const roles = new Map<string, Role[]>();
  for (const [role, kinds] of Object.entries(dialect.roles)) {
    for (const kind of kinds.split(" ")) roles.set(kind, [...(roles.get(kind) ?? []), role as Role]);
  }
  return new Node(parse(grammar, text), { text, dialect, roles });
}
