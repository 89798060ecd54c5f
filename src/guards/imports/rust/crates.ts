import { parse } from "smol-toml";
import { asArray, asObject, asString } from "../../../core/json.ts";
import { spellingsOf } from "../names.ts";
import { cached, dirname, join } from "../tree.ts";

interface Crate {
  manifest: string;
  /** The files that `crate::` may stand for. */
  roots: string[];
  /** What its own library is called. */
  name: string;
  /** The spellings of its dependencies. */
  dependencies: Set<string>;
  /** Those that are in the project, with their folders. */
  local: Map<string, string>;
}

/** The package that a folder belongs to. */
export const crateFor = cached((tree, folder): Crate | undefined => {
  const manifest = join(folder, "Cargo.toml");
  if (!tree.has(manifest)) return folder === "." ? undefined : crateFor(tree, dirname(folder));
  const fields = asObject(tree.parsed(manifest, parse));
  if (!fields.package) return undefined;
  const entries = [fields, ...Object.values(asObject(fields.target))]
    .flatMap((table) => Object.entries(asObject(table)))
    .flatMap(([key, section]) => (key.endsWith("dependencies") ? Object.entries(asObject(section)) : []));
  const targets = [fields.lib, ...asArray(fields.bin)].flatMap((target) => asString(asObject(target).path) ?? []);
  const local = entries.flatMap(([name, source]) => {
    const path = asString(asObject(source).path);
    return path === undefined ? [] : [[name.replaceAll("-", "_"), join(folder, path)] as const];
  });
  return {
    manifest,
    roots: [...new Set(["src/lib.rs", "src/main.rs", ...targets].map((file) => join(folder, file)))].filter((file) =>
      tree.has(file),
    ),
    name: (asString(asObject(fields.lib).name, asObject(fields.package).name) ?? "").replaceAll("-", "_"),
    dependencies: new Set(entries.flatMap(([name]) => spellingsOf(name))),
    local: new Map(local),
  };
});
