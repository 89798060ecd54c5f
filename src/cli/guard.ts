import { type Command, Option } from "commander";
import { oneLine, plural } from "../core/text.ts";
import { GUARD_FOLDERS } from "../guards/catalog.ts";
import type { Language } from "../syntax/languages.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

export function registerGuard(program: Command): void {
  const guard = program.command("guard").description("write and test guards of your own");
  withProjectOption(guard.command("new"))
    .description("start a guard in .vibelock/guards")
    .argument("<name>", "its file's name, such as no-legacy-client")
    .addOption(
      new Option("--language <name>", "what it reads").choices(Object.keys(GUARD_FOLDERS)).default("typescript"),
    )
    .option("--id <id>", "the ID that its findings cite (default: the next TEAM-nn)")
    .action(async (name: string, options: ProjectOptions & { language: Language; id?: string }) => {
      const { newGuard } = await import("../guards/scaffold.ts");
      const file = newGuard(projectOf(options), name, GUARD_FOLDERS[options.language], options.id);
      print(`Created ${file}. Edit its rule and examples, then run: vibelock guard test ${name}`);
    });

  withProjectOption(guard.command("test"))
    .description("run each guard on its own valid and invalid examples")
    .argument("[guards...]", "names, IDs or files (default: all)")
    .option("--json", "print the result as JSON")
    .action(async (names: string[], options: ProjectOptions & { json?: boolean }) => {
      const { testGuards } = await import("../guards/scaffold.ts");
      const guards = await testGuards(projectOf(options), names);
      process.exitCode = guards.some(({ failures }) => failures.length > 0) ? 1 : 0;
      if (options.json) return printJson({ schema: 1, guards });
      for (const { file, examples, failures } of guards) {
        print(
          `${failures.length > 0 ? colors.red("✗") : colors.green("✓")} ${oneLine(file)}: ${plural(examples, "example")}`,
        );
        for (const failure of failures) print(`  ${failure}`);
      }
    });
}
