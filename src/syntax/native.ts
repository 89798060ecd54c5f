import { createRequire } from "node:module";
import path from "node:path";
import type * as AstGrep from "@ast-grep/napi";
import { attempt } from "../core/errors.ts";
import { statOf } from "../core/files.ts";

type Grammar = AstGrep.DynamicLangRegistrations[string];

const load = createRequire(import.meta.filename);

const BINDING_SUFFIXES: Record<string, string> = { linux: "-gnu", win32: "-msvc" };
const PREBUILD_SYSTEMS: Record<string, string> = { linux: "Linux", darwin: "macOS", win32: "Windows" };

/**
 * Goes straight to this platform's usual binding, which takes a third of the time of the package's own loader.
 * That loader still serves musl and package managers that nest dependencies.
 */
export function loadAstGrep(): typeof AstGrep {
  const binding = `@ast-grep/napi-${process.platform}-${process.arch}${BINDING_SUFFIXES[process.platform] ?? ""}`;
  return attempt(() => load(binding)) ?? load("@ast-grep/napi");
}

/** Describes a prebuilt grammar without running its package, whose imports cost more than a parse. */
export function findGrammar(language: string): Grammar {
  const name = `@ast-grep/lang-${language}`;
  const prebuild = `prebuild-${PREBUILD_SYSTEMS[process.platform]}-${process.arch.toUpperCase()}`;
  const libraryPath = path.join(path.dirname(load.resolve(name)), "prebuilds", prebuild, "parser.so");
  if (!statOf(libraryPath)) return { ...load(name) };
  // `$` cannot start a name in these languages, so patterns spell their metavariables with another letter.
  return { libraryPath, extensions: [], languageSymbol: `tree_sitter_${language}`, expandoChar: "µ" };
}
