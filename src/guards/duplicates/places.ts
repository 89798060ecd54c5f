import path from "node:path";
import { listFolder } from "../../core/files.ts";
import { languageOf } from "../../syntax/languages.ts";
import type { Index } from "../extension.ts";
import { fileNameOf, isConventionalFile, wordsOf } from "./names.ts";
import { remembered } from "./remembered.ts";

// What the paths of two files say about whether one could have used the other's code.

const MANIFESTS = ["package.json", "pyproject.toml", "setup.py", "go.mod", "Cargo.toml"];
/** A package of its own, even without a manifest. */
const ADD_ON = /(^|\/)(contrib|plugins|extensions|packages)\/[^/]+$/;
const OPPOSITES = ["client server", "read write", "reader writer", "decode encode", "de ser", "request response"];

/** Words that mark one of several takes on the same thing: for a platform, a runtime or a version. */
const VARIANT =
  /^(v\d+((alpha|beta)\d*)?|py[23]|linux|unix|posix|windows|win|win32|darwin|macos|\w{0,7}bsd|wasm|wasi|ios|android|native|web|browser|node|deno|bun|edge|amd64|arm64|aarch64|x86|esm|cjs|sync|async|asyncio|legacy|compat|deprecated|fallback|stub|noop|null|bytes|unicode)$/;
/** Each file here stands alone, and is never changed again. */
const FROZEN = /(^|\/)(migrations?|versions|templates|locales?)\//;
/** Folders that are named for no subject, so that a name means the same in each. */
const CATCH_ALL = /(^|\/)(\.|src|lib|libs|utils?|utilities|helpers?|common|shared|misc)$/;

const { dirname, join } = path.posix;

const namesIn = remembered((index, folder) => new Set(listFolder(path.join(index.project.root, folder))));

const packageOf: (index: Index, folder: string) => string = remembered((index, folder) =>
  folder === "." || ADD_ON.test(folder) || MANIFESTS.some((name) => index.read(join(folder, name)) !== undefined)
    ? folder
    : packageOf(index, dirname(folder)),
);

const familyOf = remembered((_index, file) => {
  const language = languageOf(file);
  return language === "tsx" || language === "javascript" ? "typescript" : language;
});

const packageOfFile = remembered((index, file) => packageOf(index, dirname(file)));

const withoutEnding = (file: string): string => file.slice(0, file.lastIndexOf("."));

/** A copy named `report-v2.ts` beside `report.ts` is no variant, but one in `v2/` or named `report.ios.ts` is. */
const variantOf = remembered((_index, file) => {
  const { dir, name } = path.posix.parse(file);
  const words = [...wordsOf(dir), ...wordsOf(name).filter((word) => !/^v\d/.test(word))];
  return words.filter((word) => VARIANT.test(word)).join();
});

/** JavaScript with declarations beside it is what the compiler wrote. */
export const isCompiled = remembered(
  (index, file) =>
    languageOf(file) === "javascript" && index.read(file.replace(/\.([cm]?)jsx?$/, ".d.$1ts")) !== undefined,
);

/** Whether they are in the same language and package, and neither is a variant or the compiled form of the other. */
export function couldShare(index: Index, file: string, other: string): boolean {
  return (
    withoutEnding(file) !== withoutEnding(other) &&
    familyOf(index, file) === familyOf(index, other) &&
    !FROZEN.test(file) &&
    !FROZEN.test(other) &&
    variantOf(index, file) === variantOf(index, other) &&
    packageOfFile(index, file) === packageOfFile(index, other) &&
    !isCompiled(index, file) &&
    !isCompiled(index, other)
  );
}

export const isInCatchAll = (file: string): boolean => CATCH_ALL.test(dirname(file));

/** Whether their folders are laid out alike, as those of backends and layers are, or they are two halves of a pair. */
export function areParallel(index: Index, file: string, other: string): boolean {
  if (dirname(file) === dirname(other)) return OPPOSITES.includes([file, other].map(fileNameOf).sort().join(" "));
  if (isInCatchAll(file) && isInCatchAll(other)) return false;
  const theirs = namesIn(index, dirname(other));
  const own = [file, other].map((each) => path.posix.basename(each));
  const shared = [...namesIn(index, dirname(file))].filter(
    (name) => theirs.has(name) && languageOf(name) && !own.includes(name),
  );
  return shared.filter((name) => !isConventionalFile(name)).length >= (own[0] === own[1] ? 1 : 2);
}
