import { atConfiguredLevels } from "../../config/config.ts";
import type { Objection } from "../../core/finding.ts";
import { displayPath } from "../../core/paths.ts";
import type { Handler } from "../context.ts";

/** An edit of a file that is not there means that the agent guessed its path. */
export const handle: Handler = async ({ event, preview, project, config }) => {
  // A file that is out of our reach may well be within the host's.
  if (event.fault || preview().missing.length === 0) return [];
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
};
