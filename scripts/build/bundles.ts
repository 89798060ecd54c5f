import { type BuildOptions, build, type Plugin } from "esbuild";
import { packagePath } from "../../src/core/paths.ts";

/** Libraries that most runs never use. Each gets a file of its own, read only when the code that needs it starts. */
const ON_DEMAND = ["yaml", "zod"];

const onDemand: Plugin = {
  name: "on-demand",
  setup(bundler) {
    const filter = new RegExp(`^(?:${ON_DEMAND.join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path: `./lib-${path}.cjs`, external: true }));
  },
};

/** CommonJS, which Node starts faster than modules. Returns the files that went into the bundles. */
export async function buildBundles(outdir: string): Promise<string[]> {
  const common = {
    absWorkingDir: packagePath(),
    outdir,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20.19",
    mainFields: ["module", "main"],
    external: ["@ast-grep/*"],
    define: { "import.meta.dirname": "__dirname", "import.meta.filename": "__filename" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 400,
    metafile: true,
  } satisfies BuildOptions;
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: { cli: "src/cli/main.ts", hook: "src/hooks/loader.ts", "hook-main": "src/hooks/main.ts" },
      plugins: [onDemand],
    }),
    build({ ...common, minify: true, entryPoints: Object.fromEntries(ON_DEMAND.map((name) => [`lib-${name}`, name])) }),
  ]);
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
