import { packagePath } from "../../src/core/paths.ts";
import { guardFilesIn, PROJECT_FOLDER } from "../../src/guards/catalog.ts";
import { readGuard, readProjectGuard } from "../../src/guards/read-guard.ts";
import type { Example } from "../../src/guards/schema.ts";

const SECTIONS = {
  typescript: "TypeScript and JavaScript",
  python: "Python",
  go: "Go",
  rust: "Rust",
  [PROJECT_FOLDER]: "Across files",
};

/** The reference page: every guard, with its first example of each kind. */
export function guardReference(): string {
  const sections = Object.entries(SECTIONS).map(([folder, title]) => {
    const guards = guardFilesIn(packagePath("guards", folder)).map((file) =>
      folder === PROJECT_FOLDER ? readProjectGuard(file) : readGuard(file),
    );
    const entries = guards
      .sort((a, b) => a.id.localeCompare(b.id, "en"))
      .map(({ id, severity, message, fix, examples }) =>
        [
          `### ${id} (${severity})`,
          `${message} ${fix}`,
          "Reported:",
          shown(examples.invalid[0], folder),
          "Accepted:",
          shown(examples.valid[0], folder),
        ].join("\n\n"),
      );
    return [`## ${title}`, ...entries].join("\n\n");
  });
  const note =
    "Generated from `guards/` by `npm run docs`. Each guard's file has more examples, and all of them run as tests.";
  return `${["# Guard reference", note, ...sections].join("\n\n")}\n`;
}

function shown(example: Example = "", folder: string): string {
  const files =
    typeof example === "string"
      ? []
      : "files" in example
        ? Object.entries(example.files)
        : [[example.file, example.code]];
  const settings =
    typeof example === "object" && example.config ? [["vibelock.yaml", JSON.stringify(example.config)]] : [];
  const code =
    typeof example === "string"
      ? example
      : [...settings, ...files].map(([file, text]) => `── ${file}\n${text?.trimEnd()}`).join("\n");
  return `\`\`\`\`${typeof example === "string" ? folder : ""}\n${code.trimEnd()}\n\`\`\`\``;
}
