import path from "node:path";
import { build, type Plugin } from "rolldown";
import { packagePath } from "../../src/core/paths.ts";
import { hookChunkOf } from "./chunks.ts";

/** The usual interop copies every export of a built-in module, which costs a hook a millisecond or two. */
const plainBuiltins: Plugin = {
  name: "plain-builtins",
  resolveId: (id) => (/^node:(?:fs|path|vm)$/.test(id) ? `\0${id}` : null),
  load: (id) => (id.startsWith("\0node:") ? `export default process.getBuiltinModule("${id.slice(1)}");` : null),
};

const HELPERS = "hook-rolldown-runtime.cjs";

/**
 * The form that `loadChunk` takes: one function expression, in ASCII, so that V8 gets the text with no decoding. The
 * bundler's few helpers are quicker to repeat than to open.
 */
const asLoadableChunks: Plugin = {
  name: "loadable-chunks",
  generateBundle(_options, files) {
    const helpers = files[HELPERS];
    if (helpers?.type !== "chunk") throw new Error(`The bundler made no ${HELPERS}.`);
    const inlined = `(exports=>{${helpers.code};return exports})({})`;
    delete files[HELPERS];
    for (const file of Object.values(files)) {
      if (file.type !== "chunk") continue;
      const ascii = file.code
        .replaceAll(`require("./${HELPERS}")`, () => inlined)
        .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
      file.code = `(function(exports,require,__filename,__dirname){${ascii}\n})`;
    }
  },
};

/**
 * CommonJS, which Node starts faster than modules, with a chunk for each `import()`, so that a run reads only the
 * code that it needs. Returns the files that went in.
 */
async function bundle(dir: string, name: string, entry: string, chunkPrefix = name): Promise<string[]> {
  const { output } = await build({
    input: { [name]: packagePath(entry) },
    platform: "node",
    // Lets the entry hold all that every run needs, as each further file costs time to open.
    preserveEntrySignatures: "allow-extension",
    external: /^(?:@ast-grep\/|oxc-resolver$|ts-morph$)/,
    resolve: { mainFields: ["module", "main"] },
    treeshake: { moduleSideEffects: (id) => !/jsonc-parser/.test(id) },
    plugins: [plainBuiltins, name === "hook-main" && asLoadableChunks],
    output: {
      dir,
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: `${chunkPrefix}-[name].cjs`,
      dynamicImportInCjs: false,
      externalLiveBindings: false,
      exports: "named",
      codeSplitting:
        name === "hook-main"
          ? { includeDependenciesRecursively: false, groups: [{ name: hookChunkOf, debugName: "hook paths" }] }
          : undefined,
      // The CLI keeps its names for stack traces. Hooks never print one.
      minify: name === "cli" ? { compress: true, mangle: false } : true,
    },
  });
  return output.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []));
}

export async function buildBundles(dir: string): Promise<string[]> {
  const inputs = await Promise.all([
    bundle(dir, "cli", "src/cli/main.ts"),
    bundle(dir, "scan-worker", "src/check/worker.ts"),
    bundle(dir, "hook", "src/hooks/loader.ts"),
    bundle(dir, "hook-main", "src/hooks/main.ts", "hook"),
  ]);
  return inputs.flat().map((file) => path.relative(packagePath(), file).replaceAll(path.sep, "/"));
}
