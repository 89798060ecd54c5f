import path from "node:path";
import { SETUP_FILE } from "../../config/project.ts";
import { statOf } from "../../core/files.ts";
import { memorySection, readFacts } from "../../memory/store.ts";
import type { Handler } from "../context.ts";

/** A project's own install has the memory in its index. A global one has to hand it over. */
export const handle: Handler = ({ project, brief }) => {
  if (!statOf(path.join(project.root, SETUP_FILE))) brief(memorySection(readFacts(project)).trim());
  return [];
};
