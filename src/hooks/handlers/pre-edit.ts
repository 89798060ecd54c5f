import { atConfiguredLevels } from "../../config/config.ts";
import type { Objection } from "../../core/finding.ts";
import { displayPath, isWithin, realPath, vibelockHome } from "../../core/paths.ts";
import type { Handler, HookContext } from "../context.ts";

/** Judges a change by its paths alone. */
export const handle: Handler = async (context) => [...stateFiles(context), ...(await missingFiles(context))];

/** Grants live in the state folder, so an agent that could write there could unlock anything. */
function stateFiles({ preview }: HookContext): Objection[] {
  const home = realPath(vibelockHome());
  const touched = [...preview().changes.map(({ path }) => path), ...preview().unfit];
  return touched
    .filter((file) => isWithin(home, file))
    .map((file) => ({
      rule: "SEC-13",
      decision: "deny",
      file,
      message: "This is vibelock's own state, which agents do not write.",
      fix: "Leave it alone, and tell the user if something there is wrong.",
    }));
}

/** An edit of a file that is not there means that the agent guessed its path. */
async function missingFiles({ preview, project, config }: HookContext): Promise<Objection[]> {
  if (preview().missing.length === 0) return [];
  const { nearestFiles } = await import("../nearest-files.ts");
  const objections = preview().missing.map((missing): Objection => {
    const nearest = nearestFiles(project.root, missing);
    return {
      rule: "EDIT-01",
      decision: "deny",
      file: displayPath(project.root, missing),
      message: "This file does not exist, so it cannot be edited.",
      fix:
        nearest.length > 0
          ? `The nearest real paths are: ${nearest.join(", ")}. Read the one you mean and edit that.`
          : "Search for the file you mean, or write it whole if it is new.",
    };
  });
  return atConfiguredLevels(config, objections);
}
