import path from "node:path";
import { CONTRACT_FILE } from "../../config/project.ts";
import { statOf } from "../../core/files.ts";
import type { Handler } from "../context.ts";

/** Keeps the file tools inside the task's contract. */
export const handle: Handler = async (context) => {
  if (context.isRefused() || !statOf(path.join(context.project.root, CONTRACT_FILE))) return [];
  return (await import("../contract-edits.ts")).editsOutOfScope(context);
};
