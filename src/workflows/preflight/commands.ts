import path from "node:path";
import { isSpecimen } from "../../build/packages.ts";
import { matchesAny } from "../../config/globs.ts";
import type { Contract } from "../../contract/contract.ts";
import { groupedBy } from "../../core/group.ts";
import { displayPath } from "../../core/paths.ts";
import { requiredCommands } from "../../gate/evidence/required.ts";
import { hasRole } from "../../guards/roles.ts";
import { commandsAbove, projectCommands } from "../../init/commands.ts";
import type { Constraint, Survey } from "./constraint.ts";
import { isOnPath } from "./verifier.ts";

type Purpose = "build" | "test";

/** The nearest package's command for `file`. */
export function commandFor({ project, config }: Survey, file: string, purpose: Purpose) {
  const { root } = project;
  const own = config.commands[purpose];
  if (own) return { folder: root, line: own };
  for (const { folder, [purpose]: line } of commandsAbove(root, file, config)) {
    if (line && !isSpecimen(root, path.join(folder, "manifest"))) return { folder, line };
  }
  return undefined;
}

export function commandLimits(survey: Survey, contract: Contract | undefined): Constraint[] {
  const { project, config, reach, verifier } = survey;
  const required = requiredCommands(config, contract);
  const declared = (line: string, text: string): Constraint => {
    const verify = verifier.inFolder(project.root, line);
    return { kind: "command", confidence: "high", text, evidence: [], verify };
  };
  const found = required.map((line) => ({
    ...declared(line, `The merge gate needs a recorded pass of: ${line}`),
    verify: verifier.vibelock("verify", line),
  }));
  if (config.commands.check) found.push(declared(config.commands.check, "The project's quick check must pass."));

  const hasOwn = reach.isWhole && projectCommands(project.root, config).test !== undefined;
  const onePerFolder = [...groupedBy(reach.all, path.posix.dirname).values()].flatMap((files) => files.slice(0, 1));
  for (const purpose of ["build", "test"] as const) {
    const commands = (hasOwn ? ["file"] : onePerFolder).flatMap((file) => commandFor(survey, file, purpose) ?? []);
    for (const { folder, line } of new Map(commands.map((one) => [one.folder, one])).values()) {
      if (folder === project.root && required.includes(line)) continue;
      const [program = ""] = line.split(" ");
      const isConfigured = config.commands[purpose] === line;
      const isMissing = !isConfigured && !program.includes("/") && !isOnPath(program);
      const where = folder === project.root ? "" : ` of ${displayPath(project.root, folder)}`;
      found.push({
        kind: "command",
        confidence: isConfigured ? "high" : isMissing ? "low" : "medium",
        text: `The ${purpose === "test" ? "tests" : "build"}${where} must pass.${isMissing ? ` ${program} is not on PATH.` : ""}`,
        evidence: [isConfigured ? `commands.${purpose} in the config` : "detected from the manifest"],
        verify: verifier.inFolder(folder, line),
      });
    }
  }
  return found;
}

/** What `requireTests` asks of the planned files. */
export function testsFirst(survey: Survey): Constraint[] {
  const { config, reach, verifier } = survey;
  return config.requireTests.flatMap(({ paths, except, test, schema }): Constraint[] => {
    const evidence = reach.planned.filter(
      (file) => matchesAny(paths, file) && !matchesAny(except, file) && !hasRole("test", file, ""),
    );
    const [first] = evidence;
    if (first === undefined) return [];
    const needs = [
      test.length > 0 && `a test (${test.join(", ")})`,
      schema.length > 0 && `an entry in ${schema.join(", ")}`,
    ];
    const command = commandFor(survey, first, "test");
    const verify = command ? verifier.inFolder(command.folder, command.line) : verifier.vibelock("explain", "TEST-01");
    const text = `Before a new file in ${paths.join(", ")}, write ${needs.filter(Boolean).join(" or ")}.`;
    return [{ kind: "tests", confidence: "high", text, evidence, verify }];
  });
}
