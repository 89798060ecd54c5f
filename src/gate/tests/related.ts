import { hasRole } from "../../guards/roles.ts";
import { languageOf } from "../../syntax/languages.ts";
import type { Inspector } from "../change.ts";

export const inspectCoverage: Inspector = ({ files }) =>
  files.some(({ file }) => hasRole("test", file, ""))
    ? []
    : files
        .filter(({ file }) => languageOf(file))
        .slice(0, 1)
        .map(({ file }) => ({
          rule: "U-22",
          severity: "note",
          file,
          line: 1,
          column: 1,
          message: "No test changed with it.",
          fix: "Add a test.",
        }));
