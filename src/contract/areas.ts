import path from "node:path";
import { hasRole } from "../guards/roles.ts";

const WORKSPACES = /^(?:packages|apps|crates|services|libs|modules|plugins)\/[^/]+(?=\/)/;

/** The package or top-level folder that holds a file, or "." for the root. */
export const areaOf = (file: string): string => WORKSPACES.exec(file)?.[0] ?? /^[^/]+(?=\/)/.exec(file)?.[0] ?? ".";

export const folderOf = (file: string): string => path.posix.dirname(file);

export const isTest = (file: string): boolean => hasRole("test", file, "") || file.includes("__snapshots__/");

export const isDocumentation = (file: string): boolean =>
  /\.(?:mdx?|rst|adoc)$|(?:^|\/)(?:docs?|documentation|\.changeset|changelog(?:\.d)?)\//i.test(file) ||
  hasRole("example", file, "");
