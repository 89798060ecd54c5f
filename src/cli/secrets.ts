import type { Command } from "commander";
import { CONFIG_FILE } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { requirePerson } from "../core/person.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { print } from "./output.ts";

export function registerSecrets(program: Command): void {
  const secrets = program.command("secrets").description("manage what counts as a secret");
  withProjectOption(secrets.command("allow"))
    .description("declare one value harmless (needs a person at a terminal)")
    .argument("<fingerprint>", "as the finding gives it")
    .action(async (given: string, options: ProjectOptions) => {
      requirePerson("Allowing a secret");
      const fingerprint = given.trim().toLowerCase();
      // The argument is not repeated: it may be the secret itself.
      if (!/^[0-9a-f]{16}$/.test(fingerprint)) {
        throw new UserError("That is not a fingerprint. Give the 16 hex digits that the finding shows.");
      }
      const { allowSecret } = await import("../secrets/allow.ts");
      const added = allowSecret(projectOf(options), fingerprint);
      print(added ? `Allowed ${fingerprint} in ${CONFIG_FILE}.` : `${fingerprint} is already allowed.`);
    });
}
