import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../src/core/paths.ts";
import { buildBundles } from "./build/bundles.ts";
import { buildConfigSchema } from "./build/config-schema.ts";
import { buildGrammars } from "./build/grammars.ts";
import { buildGuards } from "./build/guards.ts";
import { licencesOf } from "./build/licences.ts";
import { buildPlugin } from "./build/plugin.ts";

const dist = packagePath("dist");
// Built aside and swapped in, so that a failed build leaves the last one whole.
const staging = packagePath("node_modules", ".cache", `vibelock-${process.pid}`);
fs.mkdirSync(staging, { recursive: true });
try {
  buildGuards(staging);
  buildConfigSchema(staging);
  buildPlugin(staging);
  const inputs = await Promise.all([buildBundles(staging), buildGrammars(staging)]);
  fs.writeFileSync(path.join(staging, "LICENSES.txt"), licencesOf(inputs.flat()));
  fs.chmodSync(path.join(staging, "cli.cjs"), 0o755);
  fs.rmSync(dist, { recursive: true, force: true });
  fs.renameSync(staging, dist);
} finally {
  fs.rmSync(staging, { recursive: true, force: true });
}
