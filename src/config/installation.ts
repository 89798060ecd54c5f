import path from "node:path";
import { readText } from "../core/files.ts";
import { asArray, isObject, tryParseJson } from "../core/json.ts";
import { vibelockHome } from "../core/paths.ts";
import { type Project, SETUP_FILE } from "./project.ts";

export const PROFILES = ["core", "full", "strict"] as const;
export type Profile = (typeof PROFILES)[number];

/** What `setup` was asked for. It holds nothing of the machine, so that a team can commit it. */
export interface Installation {
  version: 1;
  profile: Profile;
  agents: string[];
  /** Hook commands start with `node` once anyone has set up on Windows, where no POSIX shell is certain. */
  launch: "sh" | "node";
  /** Whether secrets are looked for. */
  dlp: boolean;
  /** Whether there is a workflow that runs the merge gate. */
  ci?: true;
  /** Whether the MCP server is registered with the agents. */
  mcp?: true;
  /** The agents that keep their hooks, and whose instructions `unenforce` removed. */
  unenforced?: string[];
}

export function userSetupFile(): string {
  return path.join(vibelockHome(), "user", "setup.json");
}

/** `undefined` when the file is missing or damaged. */
export function readInstallation(file: string): Installation | undefined {
  return installationIn(readText(file));
}

export function installationIn(text: string | undefined): Installation | undefined {
  const stored = tryParseJson(text);
  if (!isObject(stored)) return undefined;
  const unenforced = asArray(stored.unenforced).filter((agent) => typeof agent === "string");
  return {
    version: 1,
    profile: PROFILES.find((profile) => profile === stored.profile) ?? "core",
    agents: asArray(stored.agents).filter((agent) => typeof agent === "string"),
    launch: stored.launch === "node" ? "node" : "sh",
    dlp: stored.dlp !== false,
    ...(stored.ci === true && { ci: true }),
    ...(stored.mcp === true && { mcp: true }),
    ...(unenforced.length > 0 && { unenforced }),
  };
}

/** What the project's own install enforces, or else the user's global one. */
export function enforcedIn(project: Project): Pick<Installation, "profile" | "dlp"> {
  const installation = readInstallation(path.join(project.root, SETUP_FILE)) ?? readInstallation(userSetupFile());
  return installation ?? { profile: "core", dlp: true };
}
