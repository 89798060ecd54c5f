import type { ProjectExtension } from "../extension.ts";

export const extension: ProjectExtension = { extractors: [], checks: {} };
