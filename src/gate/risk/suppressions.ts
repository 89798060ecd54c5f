import type { SgNode } from "@ast-grep/napi";
import { BASELINE_FILE } from "../../config/project.ts";
import { asArray, asObject, tryParseJson } from "../../core/json.ts";
import { oneLine, plural } from "../../core/text.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { skipByContent, skipByName } from "../../guards/skip.ts";
import { type Grammar, grammarOf } from "../../syntax/grammars.ts";
import { isNotebook } from "../../syntax/languages.ts";
import { placeOf } from "../../syntax/nodes.ts";
import { parse } from "../../syntax/parse.ts";
import type { Change, GateFinding } from "../change.ts";

const TOOLS = [
  "(?:eslint|oxlint|stylelint)-disable(?:-next-line|-line)?|tslint:disable[\\w-]*|biome-ignore(?:-all|-start)?",
  "@ts-(?:ignore|nocheck|expect-error)|deno-lint-ignore(?:-file)?|\\$FlowFixMe|(?:istanbul|[cv]8) ignore",
  "(?:(?:flake8|ruff): ?)?(?:noqa|NOQA)|(?:type|pyright|ty): ?ignore|mypy: ?ignore-errors|pylint: ?(?:disable(?:-next)?|skip-file)",
  "pragma: no cover|nosec|nosemgrep|nolint|lint:(?:file-)?ignore|NOLINT(?:NEXTLINE|BEGIN)?|NOSONAR",
  "rubocop: ?disable|shellcheck disable|gitleaks:allow",
].join("|");
const OWN = "vibe(?:lock|guard):ignore";

/** A tool's directive opens its comment. Further in, it is being talked about. */
const DIRECTIVE = new RegExp(`(?:(?:^/[/*]+|#)\\s*(${TOOLS})|(?<![\\w\`])(${OWN}))(?![\\w\`-])([^\\n#]*)`, "g");
const ATTRIBUTE = /^#!?\[\s*(allow|expect)(\([\s\S]*\))/;
const SIGN = new RegExp(`${TOOLS}|${OWN}|#!?\\[\\s*(?:allow|expect)\\(`);

const KINDS: Partial<Record<Grammar, string[]>> = {
  rust: ["line_comment", "block_comment", "attribute_item", "inner_attribute_item"],
  java: ["line_comment", "block_comment"],
};

interface Suppression {
  file: string;
  line: number;
  column: number;
  directive: string;
  /** The rules and the reason, where it gives any. */
  rest: string;
  /** The lines that it stands on and above. */
  near: string;
}

/** Those that the change adds. One that moved, even to another file, is not new. */
export function newSuppressions({ files }: Change): GateFinding[] {
  const touched = files.filter(({ before = "", after = "" }) => signsIn(before) !== signsIn(after));
  let fresh = touched.flatMap(({ file, after }) => suppressionsIn(file, after));
  const old = fresh.length > 0 ? touched.flatMap(({ file, before }) => suppressionsIn(file, before)) : [];
  const likenesses: (keyof Suppression)[][] = [
    ["file", "directive", "rest", "near"],
    ["directive", "rest", "near"],
    ["file", "directive", "rest"],
  ];
  for (const traits of likenesses) {
    fresh = fresh.filter((one) => {
      const at = old.findIndex((other) => traits.every((trait) => one[trait] === other[trait]));
      return at < 0 || old.splice(at, 1).length === 0;
    });
  }
  return [...fresh.map(findingFor), ...files.filter(({ file }) => file === BASELINE_FILE).flatMap(baselineGrowth)];
}

const signsIn = (text: string): string =>
  SIGN.test(text)
    ? text
        .split("\n")
        .filter((line) => SIGN.test(line))
        .join("\n")
    : "";

function suppressionsIn(file: string, text = ""): Suppression[] {
  const grammar = grammarOf(file, text);
  if (!grammar || !SIGN.test(text) || isNotebook(file)) return [];
  if (skipByName(file, text.length) ?? skipByContent(file, text)) return [];
  const lines = text.split("\n");
  const any = (KINDS[grammar] ?? ["comment"]).map((kind) => ({ kind }));
  return parse(grammar, text)
    .findAll({ rule: { any } })
    .flatMap((node) =>
      directivesIn(node).map(([directive, rest]) => {
        const { line, column } = placeOf(node);
        const near = lines
          .slice(line - 1, line + 1)
          .join("")
          .replace(/[\s;,'"]/g, "");
        return { file, line, column, directive, rest: oneLine(rest.replace(/\*\/\s*$/, "")), near };
      }),
    );
}

function directivesIn(node: SgNode): [directive: string, rest: string][] {
  const text = node.text();
  if (String(node.kind()).endsWith("attribute_item")) {
    const [, name, lints = ""] = ATTRIBUTE.exec(text) ?? [];
    return name ? [[name, lints.replace(/\s|,(?=\s*\))/g, "")]] : [];
  }
  return [...text.matchAll(DIRECTIVE)].map(([, tool, own, rest = ""]) => [tool ?? own ?? "", rest]);
}

function findingFor({ file, line, column, directive, rest }: Suppression): GateFinding {
  // Coverage marks and an expected error have no rule to name.
  const isBlanket = !/\w/.test(rest) && !/cover|[cv]8|istanbul|expect/.test(directive);
  const shown = oneLine(directive + (/^[\w@]|^--/.test(rest) ? " " : "") + rest, 100);
  return {
    rule: "RISK-03",
    severity: isBlanket ? "warning" : "note",
    file,
    line,
    column,
    message: `A new suppression${isBlanket ? " names no rule and gives no reason" : ""}: ${shown}`,
    fix: "Fix what it silences. If the report is wrong, name the one rule and give the reason.",
  };
}

function baselineGrowth({ file, before, after }: ChangedFile): GateFinding[] {
  const marksIn = (text: string | undefined): unknown[] =>
    Object.values(asObject(asObject(tryParseJson(text)).files)).flatMap(asArray);
  const old = new Map<unknown, number>();
  for (const mark of marksIn(before)) old.set(mark, (old.get(mark) ?? 0) + 1);
  const added = marksIn(after).filter((mark) => (old.set(mark, (old.get(mark) ?? 0) - 1).get(mark) ?? 0) < 0);
  if (added.length === 0) return [];
  const message = `The baseline accepts ${plural(added.length, "more finding")}.`;
  const fix = "Fix them instead, unless they are older than this change.";
  return [{ rule: "RISK-03", severity: "note", file, line: 1, column: 1, message, fix }];
}
