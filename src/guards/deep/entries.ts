import path from "node:path";
import { asObject, tryParseJson } from "../../core/json.ts";
import type { Index } from "../extension.ts";
import { leavesOf } from "../imports/javascript/subpaths.ts";

const ENTRY_FIELDS = ["main", "module", "browser", "types", "typings", "source", "bin", "exports"];

/** Files that a framework or tool loads by where they are. */
const LOADED_BY_PATH =
  /^(src\/)?(index|main|cli|server|worker|middleware|proxy|instrumentation|gatsby-\w+)\.\w+$|^(src\/)?(pages|app|routes|api|functions)\/|(^|\/)(migrations|\.\w+)\/|\.(config|d)\.\w+$/;
/** Their components import code from files that the compiler does not read. */
const OWN_FILE_FORMAT = ["vue", "nuxt", "svelte", "astro"];

/** Whether something outside the project's TypeScript and JavaScript may import a file. */
export function isEntryPoint(index: Index, file: string): boolean {
  let folder = path.posix.dirname(file);
  while (folder !== "." && index.read(`${folder}/package.json`) === undefined) folder = path.posix.dirname(folder);
  const manifest = asObject(tryParseJson(index.read(path.posix.join(folder, "package.json"))));
  const inPackage = path.posix.relative(folder, file);
  const dependencies = { ...asObject(manifest.dependencies), ...asObject(manifest.devDependencies) };
  return (
    LOADED_BY_PATH.test(inPackage) ||
    OWN_FILE_FORMAT.some((name) => name in dependencies) ||
    ENTRY_FIELDS.flatMap((field) => leavesOf(manifest[field])).some((target) => isBuiltFrom(target, inPackage))
  );
}

const moduleName = (file: string): string => file.replace(/(\/index)?(\.d)?\.[cm]?[jt]sx?$/, "");

/** A manifest names what is built, such as `dist/esm/http.js` for `src/http.ts`. */
function isBuiltFrom(target: string, file: string): boolean {
  const source = moduleName(file).replace(/^(src|lib|source)\//, "");
  const built = moduleName(path.posix.normalize(target));
  if (!built.includes("*")) return `/${built}`.endsWith(`/${source}`);
  const folder = built.slice(0, built.indexOf("*")).replace(/^((dist|build|out|lib|src|esm|cjs|types)\/)+/, "");
  return source.startsWith(folder);
}
