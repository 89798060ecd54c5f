import type { ProjectExtension } from "../extension.ts";
import { copiedBodies } from "./bodies.ts";
import { definitions } from "./definitions.ts";
import { repeatedFiles } from "./files.ts";
import { repeatedNames, repeatedRustTypes } from "./namesakes.ts";

export const extension: ProjectExtension = {
  extractors: [definitions],
  checks: { bodies: copiedBodies, names: repeatedNames, "rust-types": repeatedRustTypes, files: repeatedFiles },
};
