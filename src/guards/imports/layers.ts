import type { Config } from "../../config/config.ts";
import { matchesAny } from "../../config/globs.ts";
import type { Index, ProjectCheck } from "../extension.ts";
import { architectureFileLayers } from "./architecture-file.ts";
import { linksInFocus, oncePerStatement, spotAt } from "./links.ts";

type Layer = Config["layers"][number];

/** A fragment matches whole names at any depth, unless `./` or `/` ties it to the project's root. */
function covers(path: string, file: string): boolean {
  if (/[*?{[]|^\.?\//.test(path)) return matchesAny([path], file);
  // In Rust, `repo.rs` is the head of the folder `repo`.
  const names = [file, file.replace(/\.rs$/, "")];
  return names.some((name) => `/${name}/`.includes(path.endsWith("/") ? `/${path}` : `/${path}/`));
}

export const declaredLayers = async (index: Index): Promise<Layer[]> =>
  index.config.layers.length > 0 ? index.config.layers : architectureFileLayers(index);

export const layerHolding = (layers: Layer[], file: string): Layer | undefined =>
  layers.find(({ paths }) => paths.some((path) => covers(path, file)));

export const layerViolations: ProjectCheck = async (index, focus) => {
  const layers = await declaredLayers(index);
  if (layers.length === 0) return [];
  const layerOf = (file: string): Layer | undefined => layerHolding(layers, file);
  const spots = linksInFocus(index, { ...focus, files: focus.files.filter(layerOf) }).flatMap((link) => {
    const from = layerOf(link.file);
    return (link.files ?? []).flatMap((target) => {
      const to = layerOf(target);
      if (!from || !to || to === from || from.allowed_deps.includes(to.name)) return [];
      const allowed = from.allowed_deps.length > 0 ? `only ${from.allowed_deps.join(", ")}` : "no other layer";
      const message = `The layer ${from.name} imports "${link.entry.path}" from the layer ${to.name}, but may use ${allowed}.`;
      return spotAt(link, to.name, message);
    });
  });
  return oncePerStatement(spots);
};
