import path from "node:path";
import type * as AstGrep from "@ast-grep/napi";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";
import { packagePath } from "../core/paths.ts";
import { unpackedGrammar } from "./unpack.ts";

type Registration = AstGrep.DynamicLangRegistrations[string];

const BINDING_SUFFIXES: Record<string, string> = { linux: "-gnu", win32: "-msvc" };
const PREBUILD_SYSTEMS: Record<string, string> = { linux: "Linux", darwin: "macOS", win32: "Windows" };

/** The folder of a grammar package that holds its library for this machine. */
const PREBUILD = `prebuild-${PREBUILD_SYSTEMS[process.platform]}-${process.arch.toUpperCase()}`;

// The installed runtime keeps its packages in one known folder. Going straight there saves a hook several
// milliseconds over module resolution and the packages' own loaders, which still serve every other layout and musl.

const PACKAGES = packagePath("node_modules", "@ast-grep");
const installed = (...parts: string[]): string => [PACKAGES, ...parts].join(path.sep);

function load<T>(name: string): T {
  return process.getBuiltinModule("node:module").createRequire(import.meta.filename)(`@ast-grep/${name}`);
}

export function loadAstGrep(): typeof AstGrep {
  const target = `${process.platform}-${process.arch}${BINDING_SUFFIXES[process.platform] ?? ""}`;
  const binding = { exports: {} as typeof AstGrep };
  attempt(() => process.dlopen(binding, installed(`napi-${target}`, `ast-grep-napi.${target}.node`)));
  return "parse" in binding.exports ? binding.exports : load("napi");
}

/** Where a grammar's library lies below `node_modules/@ast-grep`, in a checkout and in the runtime. */
export const grammarPlace = (language: string): string[] => [`lang-${language}`, "prebuilds", PREBUILD, "parser.so"];

/** The npm package carries the libraries packed. `undefined` on a system for which there is none. */
export function grammarLibrary(language: string): string | undefined {
  const library = installed(...grammarPlace(language));
  return statOf(library) ? library : unpackedGrammar(packagePath("dist", "grammars", PREBUILD), language);
}

export function findGrammar(language: string): Registration {
  const libraryPath = grammarLibrary(language);
  // There, a grammar package that the user has built from source will do.
  if (libraryPath === undefined) return { ...load<Registration>(`lang-${language}`) };
  const languageSymbol = `tree_sitter_${language === "csharp" ? "c_sharp" : language}`;
  // `$` cannot start a name in most of these languages, so patterns spell their metavariables with another letter.
  return { libraryPath, extensions: [], languageSymbol, expandoChar: "µ" };
}
