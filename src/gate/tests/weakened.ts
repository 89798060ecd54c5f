import { hasRole } from "../../guards/roles.ts";
import type { Inspector } from "../change.ts";

export const inspectTests: Inspector = ({ files }) =>
  files
    .filter(({ file, before, after }) => after === undefined && hasRole("test", file, before ?? ""))
    .map(({ file }) => ({
      rule: "W-12",
      severity: "warning",
      file,
      line: 1,
      column: 1,
      message: "A test file was deleted.",
      fix: "Restore it.",
    }));
