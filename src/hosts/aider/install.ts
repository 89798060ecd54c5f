import path from "node:path";
import { wantsGitHooks } from "../../git-hooks/projects.ts";
import type { Artifact, YamlSettings } from "../../setup/artifact.ts";
import { readSettings } from "../../setup/formats/yaml-settings.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { anyExists, type Installer, onDemand, type Site } from "../installer.ts";
import { diagnose, switches } from "./diagnose.ts";
import { CONFIG_NAME, configFile, rulesFolder } from "./files.ts";
import { lintCommand } from "./lint-command.ts";
import { usersLinters } from "./linters.ts";

const NAME = "aider";

const indexFile = (scope: Scope): string => path.join(rulesFolder(scope), "index.md");

export const aider: Installer = {
  name: NAME,
  title: "Aider",
  coverage: {
    blocks: [],
    reports: ["edits", "secrets", "findings"],
    verified: false,
    caveat: "No tool hooks. Its lint step reports, after the edit.",
  },
  detect: ({ root }) => anyExists(root, CONFIG_NAME, ".aider", ".aiderignore", ".aider.chat.history.md"),
  places: (scope) => [configFile(scope), rulesFolder(scope)],
  plan(site) {
    const { scope, installation, pristine } = site;
    const file = configFile(scope);
    const linters = usersLinters(readSettings(file, pristine.text(file) ?? "")["lint-cmd"]);
    const lists = {
      ...(!installation.unenforced?.includes(NAME) && reading(scope).lists),
      "lint-cmd": lintCommand(installation.launch, linters),
    };
    // In every profile: without it Aider skips the user's own git hooks too, and those of a later change of profile.
    return [{ kind: "yaml", path: file, lists, defaults: { "git-commit-verify": true } }];
  },
  instructions,
  withoutHooks: ({ scope, installation }) => [
    "Commands, reads and prompts are not checked, and no edit is refused.",
    "Its lint step reports new findings, secrets, broken locks and protected files to the model, after the edit.",
    scope.project?.repository && wantsGitHooks(installation)
      ? "The git hooks refuse its commit of a broken lock, a secret or an error. The edit stays in the file."
      : "It commits such an edit all the same. In a repository, vibelock setup --profile full adds git hooks that refuse.",
  ],
  probes: () => [],
  diagnose,
  switches,
};

function reading(scope: Scope): YamlSettings {
  return { kind: "yaml", path: configFile(scope), lists: { read: shown(scope, indexFile(scope)) }, defaults: {} };
}

/** Aider sends all that is under `read` with every message, so only the index is. */
function instructions(site: Site): Artifact[] {
  const { scope, rules, installation } = site;
  return [
    { kind: "own", path: indexFile(scope), text: rules.index(`${shown(scope, rulesFolder(scope))}/`) },
    ...onDemand(rulesFolder(scope), site.rules.topics),
    ...(installation.agents.includes(NAME) ? [] : [reading(scope)]),
  ];
}
