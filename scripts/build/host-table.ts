import { CONCERNS, type Concern } from "../../src/hosts/coverage.ts";
import { INSTALLERS } from "../../src/hosts/installers.ts";

const TABLE = /(?:^\|.*\r?\n)+/m;

const words = (concerns: Concern[]): string =>
  concerns
    .map((concern) => CONCERNS[concern])
    .join(", ")
    .replace(/^./, (first) => first.toUpperCase()) || "Nothing";

/** `page` with its table replaced by what the adapters declare. */
export function withHostTable(page: string): string {
  const heading = ["Host", "Blocked", "Only reported", "Verified with the real client", "Note"];
  const rows = INSTALLERS.map(({ name, title, coverage: { blocks, reports, verified, caveat = "" } }) => [
    `[${title}](hosts/${name}.md)`,
    words(blocks),
    words(reports),
    verified ? `Yes: ${verified}` : "No",
    caveat,
  ]);
  const lines = [heading, heading.map(() => "---"), ...rows].map(
    (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`,
  );
  return page.replace(TABLE, () => lines.join(""));
}
