import { z } from "zod";
import { setupCompliance } from "../../check/compliance.ts";
import { enforcedIn, PROFILES, readInstallation, userSetupFile } from "../../config/installation.ts";
import { loadConfig } from "../../config/load.ts";
import { CONTRACT_FILE } from "../../config/project.ts";
import { readContract } from "../../contract/store.ts";
import { attempt } from "../../core/errors.ts";
import { INSTALLERS } from "../../hosts/installers.ts";
import { allLocks } from "../../locks/list.ts";
import { pendingReviews } from "../../locks/review.ts";
import { isSetUpHere } from "../../setup/consent.ts";
import { scopeOf } from "../../setup/scope.ts";
import { tighten } from "../../setup/tighten.ts";
import { isInside } from "../places.ts";
import { defineTool } from "../tool.ts";

export const status = defineTool({
  name: "vibelock_status",
  title: "Read vibelock's status",
  description:
    "Say what guards this project: the profile, the agents with hooks and whether their files are current, the number of locks, the open task, the proposals that await a person, and mistakes in the config.",
  input: {},
  effect: "reads",
  async run(_, project) {
    const [own, global] = [scopeOf(project).setupFile, userSetupFile()].map(readInstallation);
    const installation = own ?? global;
    return {
      root: project.root,
      installed: own ? "project" : global ? "global" : false,
      profile: installation?.profile ?? null,
      agents: installation?.agents ?? [],
      looksForSecrets: enforcedIn(project).dlp,
      runsConfiguredCommands: isSetUpHere(project),
      ...(await setupCompliance(project)),
      locks: allLocks(project).length,
      task: (isInside(project, CONTRACT_FILE) && attempt(() => readContract(project)?.task)) || null,
      proposals: pendingReviews(project).map(({ proposal: { id, files } }) => ({
        id,
        files: files.map(({ file }) => file),
      })),
      configProblems: (await loadConfig(project)).problems,
    };
  },
});

export const installHooks = defineTool({
  name: "vibelock_install_hooks",
  title: "Install hooks",
  description:
    "Install or repair vibelock's hooks and rules in this project, merged into the agents' own settings. It can add agents and raise the profile, and never lowers or removes anything. Use it when the user asks for it.",
  input: {
    agents: z
      .array(z.enum(INSTALLERS.map(({ name }) => name)))
      .optional()
      .describe("The agents to add. Default: those that are installed, or else those that are detected."),
    profile: z.enum(PROFILES).optional().describe("From least to most strict. Default: the one in force."),
    dryRun: z.boolean().optional().describe("List the changes, and make none."),
  },
  effect: "adds",
  run: (request, project) => tighten(project, request),
});
