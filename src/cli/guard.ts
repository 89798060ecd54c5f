import { type Command, Option } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { GUARD_FOLDERS } from "../guards/catalog.ts";
import type { GuardTest } from "../guards/prove.ts";
import type { SampleOptions } from "../guards/samples.ts";
import type { NewGuard } from "../guards/scaffold.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

type Options = ProjectOptions & { json?: boolean };

export function registerGuard(program: Command): void {
  const guard = program.command("guard").description("write and test guards of your own");
  withSamples(guard.command("new"))
    .description("start a guard in .vibelock/guards")
    .argument("<name>", "its file's name, such as no-legacy-client")
    .addOption(
      new Option(
        "--language <name>",
        "what it reads (default: that of --bad; or typescript, if the project has any)",
      ).choices(Object.keys(GUARD_FOLDERS)),
    )
    .option("--id <id>", "the ID that its findings cite (default: the next TEAM-nn)")
    .option("--pattern <code>", "an ast-grep pattern, such as 'legacyFetch($$$)'")
    .option("--message <text>", "what is wrong with a match")
    .option("--fix <text>", "what to do instead")
    .addOption(new Option("--severity <level>", "default: warning").choices(["error", "warning", "note"]))
    .action(async (name: string, options: Options & NewGuard) => {
      const { newGuard } = await import("../guards/scaffold.ts");
      const made = await newGuard(projectOf(options), name, options);
      process.exitCode = made.created ? 0 : 1;
      if (options.json) return printJson({ schema: 1, ...made });
      if (options.pattern === undefined)
        return print(`Created ${made.file}. Edit its rule and examples, then run: vibelock guard test ${name}`);
      printTest(made);
      print(
        made.created
          ? `Created. It catches the mistake and passes the fix. To see what else it finds: vibelock check --rule ${made.id}`
          : "Nothing was written. Change --pattern, or leave it out and write the rule in the file.",
      );
    });

  withSamples(guard.command("test"))
    .description("run each guard on its own valid and invalid examples, and on any that are given")
    .argument("[guards...]", "names, IDs or files (default: all)")
    .action(async (names: string[], options: Options & SampleOptions) => {
      const { testGuards } = await import("../guards/prove.ts");
      const guards = await testGuards(projectOf(options), names, options);
      process.exitCode = guards.some(({ failures }) => failures.length > 0) ? 1 : 0;
      if (options.json) return printJson({ schema: 1, guards });
      for (const test of guards) printTest(test);
    });
}

function withSamples(command: Command): Command {
  const each = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return withProjectOption(command)
    .option("--bad <file>", "the mistake, as [revision:]path[:from-to]; may be repeated", each)
    .option("--good <file>", "the fix, or a look-alike that must pass", each)
    .option("--bad-code <code>", "the mistake, as a snippet", each)
    .option("--good-code <code>", "the fix, as a snippet", each)
    .option("--json", "print the result as JSON");
}

function printTest({ file, examples, failures, kept }: GuardTest): void {
  print(
    `${failures.length > 0 ? colors.red("✗") : colors.green("✓")} ${oneLine(file)}: ${plural(examples, "example")}`,
  );
  for (const failure of failures) print(`  ${failure}`);
  if (kept) print("  The given examples are kept in the file.");
  else if (kept === false)
    print(
      failures.length > 0
        ? "  The given examples are kept once the guard passes."
        : "  The given examples were not kept: the guard is committed. Add them by editing its file.",
    );
}
