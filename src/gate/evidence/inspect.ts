import { CONFIG_FILE, CONTRACT_FILE } from "../../config/project.ts";
import { oneLine, plural } from "../../core/text.ts";
import type { GateFinding, Inspector } from "../change.ts";
import { requiredCommands } from "./required.ts";
import { shown } from "./shown.ts";
import { type Standing, standingOf } from "./standing.ts";

/** An error for each required command that has not been seen to pass on the files as they are. */
export const inspectEvidence: Inspector = ({ context: { project, config }, contract, files }) => {
  const commands = requiredCommands(config, contract);
  if (commands.length === 0) return [];
  // An empty change needs no evidence, but a failure on these very files still counts.
  const isWanting = ({ state, since }: Standing): boolean =>
    files.length > 0 ? state !== "passed" : state === "failed" && since.length === 0;
  return standingOf(project, commands)
    .filter(isWanting)
    .map((standing): GateFinding => {
      const isContracted = contract?.require.some((command) => command.trim() === standing.command);
      const file = isContracted ? CONTRACT_FILE : CONFIG_FILE;
      return { rule: "VERIFY-01", severity: "error", file, line: 1, column: 1, ...wordsFor(standing) };
    });
};

function wordsFor({ command, state, since: [first, ...others] }: Standing): { message: string; fix: string } {
  const name = shown(command);
  const edited = `${oneLine(first ?? "", 100)}${others.length > 0 ? ` and ${plural(others.length, "other file")}` : ""}`;
  if (state === "failed")
    return {
      message: `The required command ${name} failed${first ? `, and has not run since ${edited} changed` : ""}.`,
      fix: "Mend what it reports, then run `vibelock verify`.",
    };
  if (state === "stale")
    return {
      message: `The evidence for ${name} is stale: it passed, but then ${edited} changed.`,
      fix: "Run `vibelock verify` after the last edit.",
    };
  return {
    message: `The evidence for ${name} is missing: this required command has not been seen to pass.`,
    fix: "Run `vibelock verify`, or in CI add `--run` to the check.",
  };
}
