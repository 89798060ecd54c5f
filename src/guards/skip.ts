import { NOTEBOOK_LIMIT, PARSE_LIMIT } from "../core/limits.ts";
import { rememberingLast } from "../core/remember.ts";
import { isNotebook, languageOf } from "../syntax/languages.ts";
import { parse } from "../syntax/parse.ts";

/** Why no guard reads a file. */
export type SkipReason = "vendored" | "generated" | "minified" | "huge" | "binary" | "unreadable" | "unparsable";

const VENDORED =
  /(^|\/)(node_modules|bower_components|_?vendor(ed)?|third[-_]?party|site-packages|\.?venv|\.tox|\.yarn)\//;
const GENERATED_FOLDER =
  /(^|\/)(dist|\.next|\.nuxt|\.svelte-kit|\.ipynb_checkpoints|(__)?generated(__)?)\/|^(build|out|target|coverage)\//;
const GENERATED_NAME = /(\.pb(\.gw)?\.go|_pb2(_grpc)?\.pyi?|[._](gen|generated)\.\w+)$/;
const MINIFIED_NAME = /[.-](min|bundle)\.[cm]?js$/;

const LONGEST_LINE = 500;

const HEADER_LENGTH = 2000;
const HEADER_COMMENT = /^[ \t]*(\/\/|\/?\*|#|""").*/gm;
const GENERATED_MARK =
  /@generated\b|\bgenerated\b.{0,500}\bdo not (edit|modify)|^\W*(this \w+ (is|was|has been) )?(auto-?|automatically )generated(\W*$| (by|from|file|code)\b)/i;

/** A licence often comes first. */
const PRELUDE_LENGTH = 5000;
/** How build tools open their output. A UMD wrapper as such is no sign, since people write those too. */
const PRELUDES = [
  // Rollup
  /^\s?\(function \(global, factory\) \{\s+typeof exports === 'object' && typeof module !== 'undefined' \? /m,
  /^[ \t]*(var commonjsGlobal = typeof |function getDefaultExportFromCjs ?\()/m,
  // webpack
  /^(\(function webpackUniversalModuleDefinition\(|\/\*{6}\/\s\(?(\(\) =>|function\())/m,
  // Browserify
  /^(require=)?\(function(\(\)\{function \w\(\w,\w,\w\)| \w\(\w,\w,\w\))\{function \w\(|^\(function\(f\)\{if\(typeof exports===/m,
  // esbuild
  /^[ \t]*var __(create|defProp|getOwnPropNames) = Object\./m,
  // Svelte
  /^function safe_not_equal\(a, b\) \{/m,
  // TypeScript and Babel
  /^Object\.defineProperty\(exports, "__esModule", \{|^var __\w+ = \(this && this\.__/m,
];
const BABEL_HELPER = /^function _(typeof|classCallCheck|interopRequireDefault)\(/m;
const SOURCE_MAP = "\n//# sourceMappingURL=";

const skipByPath = rememberingLast((file): SkipReason | undefined => {
  if (VENDORED.test(file)) return "vendored";
  if (GENERATED_FOLDER.test(file) || GENERATED_NAME.test(file)) return "generated";
  return MINIFIED_NAME.test(file) ? "minified" : undefined;
});

/** What can be told without reading the file. */
export function skipByName(file: string, size: number): SkipReason | undefined {
  return skipByPath(file) ?? (size > (isNotebook(file) ? NOTEBOOK_LIMIT : PARSE_LIMIT) ? "huge" : undefined);
}

export function skipByContent(file: string, text: string): SkipReason | undefined {
  if (isNotebook(file)) return undefined;
  const header = text.slice(0, HEADER_LENGTH);
  const comments = header.toLowerCase().includes("generated") ? (header.match(HEADER_COMMENT) ?? []) : [];
  if (comments.some((comment) => GENERATED_MARK.test(comment))) return "generated";
  if (isMinified(text)) return "minified";
  return isBuildOutput(file, text) ? "generated" : undefined;
}

function isBuildOutput(file: string, text: string): boolean {
  if (!/\.[cm]?js$/.test(file)) return false;
  const code = text.trimEnd();
  const endsInSourceMap = code.startsWith(SOURCE_MAP, code.lastIndexOf("\n"));
  const opening = text.slice(0, PRELUDE_LENGTH);
  // Tests of a Babel plugin hold its output in templates.
  const [beforeTemplates = ""] = opening.split("`", 1);
  return endsInSourceMap || BABEL_HELPER.test(beforeTemplates) || PRELUDES.some((prelude) => prelude.test(opening));
}

/** Most of the text is in long lines that are dense with statements. One long string is not enough. */
function isMinified(text: string): boolean {
  if (!mayHaveLongLine(text)) return false;
  const dense = text
    .split(/[\r\n]/)
    .filter((line) => line.length > LONGEST_LINE && line.split(/[;{}]/).length > line.length / 100);
  return dense.join("").length > text.length / 2;
}

/** Leaps to the last line end within reach, where a pattern would visit every character. */
function mayHaveLongLine(text: string): boolean {
  for (let start = 0; text.length - start > LONGEST_LINE; ) {
    const end = text.lastIndexOf("\n", start + LONGEST_LINE);
    if (end < start) return true;
    start = end + 1;
  }
  return false;
}

/** Most of the file is no code in its language. A smaller error, or a gap in the grammar, leaves the rest readable. */
export function isUnparsable(file: string, text: string): boolean {
  const language = languageOf(file);
  if (!language || isNotebook(file)) return false;
  const root = parse(language, text.replace(/\r(?!\n)/g, "\n"));
  const errors = root.kind() === "ERROR" ? [root] : root.children().filter((node) => node.kind() === "ERROR");
  return errors.reduce((length, node) => length + node.text().length, 0) > text.trim().length / 2;
}
