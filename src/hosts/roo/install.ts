import path from "node:path";
import { wantsGitHooks } from "../../git-hooks/projects.ts";
import { LAUNCHER } from "../../prompts/render.ts";
import type { Artifact } from "../../setup/artifact.ts";
import { Draft } from "../../setup/draft.ts";
import { type Scope, shown } from "../../setup/scope.ts";
import { codex } from "../codex/install.ts";
import { anyExists, type Installer, onDemand, type Problem, type Site } from "../installer.ts";
import { opencode } from "../opencode/install.ts";
import { opencodeIndexIsIn } from "../opencode/rules.ts";

/** Roo reads the first of these, and only while no rules folder holds a file, in the project or the home folder. */
const FALLBACKS = [".roorules", ".clinerules"];

const NOTE = `## vibelock in Roo Code

In Roo Code no hook checks your work. There, before you finish, run \`${LAUNCHER} check --base-ref HEAD\` and mend what it reports.
If the project has a file \`.roorules\`, or else \`.clinerules\`, that is not among your instructions, read it first and follow it.
`;

const rulesFolder = ({ root }: Scope): string => path.join(root, ".roo", "rules");
const indexFile = (scope: Scope): string => path.join(rulesFolder(scope), "vibelock.md");
const agentsFile = ({ root }: Scope): string => path.join(root, "AGENTS.md");

/** Roo loads every file of its rules folder into each conversation, so the topics are kept apart. */
const topicsFolder = ({ root }: Scope): string => path.join(root, ".roo", "vibelock");

export const roo: Installer = {
  name: "roo",
  title: "Roo Code",
  coverage: { blocks: [], reports: [], verified: false, caveat: "No hooks: it gets rules and commands." },
  detect: ({ root }) => anyExists(root, ".roo", ".roorules", ".roomodes", ".rooignore"),
  places: (scope) => [rulesFolder(scope), topicsFolder(scope), ...(scope.project ? [agentsFile(scope)] : [])],
  plan: () => [],
  instructions: (site) => [...index(site), ...onDemand(topicsFolder(site.scope), site.rules.topics)],
  withoutHooks: ({ scope, installation }) => [
    "Its rules are advice: no command, edit, read or prompt is checked.",
    scope.project?.repository && wantsGitHooks(installation)
      ? "The git hooks refuse a commit of a broken lock, a secret or an error."
      : "Nor are commits. In a repository, vibelock setup --profile full adds git hooks that check them.",
  ],
  probes: () => [],
  switches: () => [],
  diagnose,
};

function index(site: Site): Artifact[] {
  const { scope, rules, pristine, installation } = site;
  const { agents } = installation;
  const text = `${rules.index(`${shown(scope, topicsFolder(scope))}/`)}\n${NOTE}`;
  if (!scope.project) return [{ kind: "own", path: indexFile(scope), text }];
  const isShared = opencodeIndexIsIn(site, "AGENTS.md") || isInAgentsFile(site);
  const usual: Artifact = { kind: "own", path: indexFile(scope), text: isShared ? NOTE : text };
  if (pristine.hasFilesIn(rulesFolder(scope))) return [usual];

  const fallback = fallbackIn(scope, pristine);
  const isConverted = fallback === ".clinerules" && agents.includes("cline");
  if (fallback && !isConverted) return isShared ? [] : [{ kind: "block", path: agentsFile(scope), text }];
  // For Cline, setup turns the file into a folder, which Roo cannot read.
  const converted = pristine.text(path.join(scope.root, isConverted ? fallback : ".clinerules/default-rules.md"));
  const copy = path.join(rulesFolder(scope), "vibelock-copy-of-clinerules.md");
  return converted && agents.includes("cline") ? [usual, { kind: "own", path: copy, text: converted }] : [usual];
}

/** Whether another host keeps the index in `AGENTS.md`, which Roo reads too. */
function isInAgentsFile(site: Site): boolean {
  const { agents, unenforced } = site.installation;
  return [codex, opencode]
    .filter(({ name }) => agents.includes(name) && !unenforced?.includes(name))
    .some((host) => host.instructions(site).some(({ path: file }) => file === agentsFile(site.scope)));
}

function fallbackIn({ root }: Scope, disk: Draft): string | undefined {
  return FALLBACKS.find((name) => disk.text(path.join(root, name))?.trim());
}

function diagnose(scope: Scope, usedIn: Scope): Problem[] {
  const disk = new Draft();
  const fallback = usedIn.project && fallbackIn(usedIn, disk);
  const files = [...disk.filesIn(rulesFolder(scope))];
  if (!fallback || files.length === 0 || files.some((file) => !path.basename(file).startsWith("vibelock"))) return [];
  const message = `It does not load ${fallback} while ${shown(scope, rulesFolder(scope))} holds vibelock's rules.`;
  return [{ severity: "warning", message, fix: scope.project ? "Run vibelock setup." : "Move it into .roo/rules/." }];
}
