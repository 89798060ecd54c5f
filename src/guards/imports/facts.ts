import { type Language, languageOf } from "../../syntax/languages.ts";
import type { Extractor } from "../extension.ts";
import type { Dialect, Import } from "./dialect.ts";
import { readGo } from "./go/read.ts";
import { resolveGo } from "./go/resolve.ts";
import { packageOf } from "./javascript/manifests.ts";
import { ambientModules, readJavaScript } from "./javascript/read.ts";
import { resolveJavaScript } from "./javascript/resolve.ts";
import { readPython, triedModules } from "./python/read.ts";
import { resolvePython } from "./python/resolve.ts";
import { readRust } from "./rust/read.ts";
import { resolveRust } from "./rust/resolve.ts";

const javascript: Dialect = {
  read: readJavaScript,
  resolve: resolveJavaScript,
  importLine: /^(?:import |(?:export|\}) .{0,200}from |(?:const|let|var|\}) .{0,200}require\().*/gm,
};

const DIALECTS: Record<Language, Dialect> = {
  typescript: javascript,
  tsx: javascript,
  javascript,
  python: { read: readPython, resolve: resolvePython, importLine: /^(?:import|from) [^(\n]*(?:\([^()]*\))?/gm },
  go: { read: readGo, resolve: resolveGo, importLine: /^import [^(\n]*(?:\([^()]*\))?/gm },
  rust: { read: readRust, resolve: resolveRust, importLine: /^(?:pub\S* )?use [^;]{0,2000};/gm },
};

export function dialectOf(file: string): Dialect | undefined {
  const language = languageOf(file);
  return language && DIALECTS[language];
}

export const importsExtractor: Extractor<Import[]> = {
  name: "imports",
  languages: ["typescript", "tsx", "javascript", "python", "go", "rust"],
  extract: (source) => DIALECTS[source.language].read(source),
};

/** The packages that a file shows to be known though undeclared: by `declare module`, or by a Python `try`. */
export const vouchedExtractor: Extractor<string[]> = {
  name: "vouched-packages",
  languages: ["typescript", "python"],
  extract: ({ text, language }) => (language === "python" ? triedModules(text) : ambientModules(text).map(packageOf)),
  terms: (names) => names,
  signOf: () => /declare module |\btry:\s+(?:import|from) /,
};
