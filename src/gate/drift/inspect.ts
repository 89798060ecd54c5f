import { isGuarded } from "../../guards/context.ts";
import type { Inspector } from "../change.ts";
import { findDrift } from "./find.ts";
import { findingOf } from "./finding.ts";

/** Checks that a change removed, weakened, opened a way round or moved the bounds of. */
export const inspectDrift: Inspector = ({ files, context: { config, project } }) => {
  const guarded = files.filter(({ file }) => isGuarded(file, config));
  return findDrift(guarded, project.root).map(findingOf);
};
