import type { ProjectExtension } from "../extension.ts";
import { droppedOwnErrors, goErrors } from "./own-errors.ts";

export const extension: ProjectExtension = { extractors: [goErrors], checks: { "dropped-errors": droppedOwnErrors } };
