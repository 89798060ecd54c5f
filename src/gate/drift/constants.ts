import type { Language } from "../../syntax/languages.ts";
import { evaluate, type Lookup } from "./arithmetic.ts";
import { tokensOf } from "./tokens.ts";
import { anyKind, type Source } from "./units.ts";

/** A name that a file gives a number once, and never anything else. */
export interface Constant {
  tokens: string[];
  text: string;
  offset: number;
}

const KINDS: Record<Language, string> = {
  python: "assignment",
  go: "const_spec var_spec",
  rust: "const_item static_item",
  javascript: "variable_declarator field_definition",
  typescript: "variable_declarator public_field_definition",
  tsx: "variable_declarator public_field_definition",
};
const DEFINITION =
  /^(?:pub(?:\(\w+\))? )?(?:(?:const|static|private|public|protected|readonly) )*([\w$]+)(?![\w$])[^=\n,]{0,300}=(?![=>])([^;]{1,120});?$/;
const MOST_DEPTH = 8;

const known = new WeakMap<Source, Map<string, Constant>>();

const candidates = new WeakMap<Source, Set<string>>();
const MAY_DEFINE = /(?<![\w$])([\w$]+)(?::? +[\w.]+)? *= *(?=[-(\d.A-Z]|[a-z]\w*(?:\.[A-Z]\w+)? *[*+<-])/g;

/** Most names are no constants, and the text tells so much sooner than the tree. */
export function constantIn(source: Source, name: string): Constant | undefined {
  const names =
    candidates.get(source) ?? new Set(source.text.match(MAY_DEFINE)?.flatMap((one) => one.split(/[^\w$]+/)));
  candidates.set(source, names);
  return names.has(name) ? constantsOf(source).get(name) : undefined;
}

export function constantsOf(source: Source): Map<string, Constant> {
  const found = known.get(source) ?? readConstants(source);
  known.set(source, found);
  return found;
}

function readConstants({ root, language }: Source): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  const seen = new Set<string>();
  const { rule } = anyKind(KINDS[language]);
  // Matched natively: most declarations hold no number, and none of those is read.
  for (const node of root.findAll({ rule: { ...rule, regex: String.raw`^[^=]+=[\s\w.:*+/<()-]+;?$` } })) {
    const text = node.text();
    const [, name = "", value = ""] = DEFINITION.exec(text) ?? [];
    const isNamedSo = /^_*[A-Z][A-Z\d_]+$/.test(name);
    if (!name || !(isNamedSo || /\b(const|readonly) /.test(text) || node.parent()?.child(0)?.text() === "const"))
      continue;
    if (seen.has(name)) constants.delete(name);
    else constants.set(name, { tokens: tokensOf(value, language), text, offset: node.range().start.index });
    seen.add(name);
  }
  return constants;
}

const DURATIONS = new Map(Object.entries({ Millisecond: 1e6, Second: 1e9, Minute: 6e10, Hour: 36e11 }));

export function lookupIn(source: Source, depth = 0): Lookup {
  return (name) => {
    const constant = depth < MOST_DEPTH ? constantIn(source, name) : undefined;
    if (constant) return evaluate(constant.tokens, lookupIn(source, depth + 1));
    return source.language === "go" ? DURATIONS.get(name) : undefined;
  };
}
