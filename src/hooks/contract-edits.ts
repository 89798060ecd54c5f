import { outOfScope } from "../contract/enforce.ts";
import { statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import { resolveFile } from "../edits/preview.ts";
import { listPaths } from "../watch/listing.ts";
import type { HookContext } from "./context.ts";

/** It goes by the paths alone, since a host may apply an edit that does not fit in the preview. */
export function editsOutOfScope(context: HookContext): Promise<Objection[]> {
  const { event, cwd, project } = context;
  const edits = event.action.kind === "change" ? event.action.edits : [];
  const named = (file: string): string => displayPath(project.root, resolveFile(cwd, file));
  return outOfScope(context, () =>
    edits.flatMap((edit) => {
      const file = named(edit.path);
      const removes = edit.format === "delete";
      if (removes && statOf(resolveFile(cwd, edit.path))?.isDirectory())
        return listPaths(project, [file || "."]).flatMap((one) => (one.endsWith("/") ? [] : { file: one, removes }));
      const arrivals = edit.format === "patch" && edit.moveTo !== undefined ? [named(edit.moveTo)] : [];
      return [{ file, removes: removes || arrivals.length > 0 }, ...arrivals.map((one) => ({ file: one, removes }))];
    }),
  );
}
