import type { Command } from "commander";
import { UserError } from "../core/errors.ts";
import { isPerson } from "../core/person.ts";
import { folderNamed } from "../setup/scope.ts";
import { type ProjectOptions, withProjectOption } from "./options.ts";

export function registerMcp(program: Command): void {
  withProjectOption(program.command("mcp"))
    .description("serve vibelock's tools to an agent over MCP, on standard input and output")
    .action(async ({ project }: ProjectOptions) => {
      // At a terminal, its calls would also have a person's rights.
      if (isPerson()) throw new UserError("An agent starts this command. Register it with: vibelock setup --mcp");
      const { serve } = await import("../mcp/server.ts");
      await serve(project === undefined ? undefined : folderNamed(project));
    });
}
