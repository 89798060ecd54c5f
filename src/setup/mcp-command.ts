import type { Installation } from "../config/installation.ts";
import type { Launch } from "../hosts/mcp.ts";

export const SERVER_NAME = "vibelock";

/** Teams commit these, so like hook commands they only find the launcher, and never change. */
export const SERVER_LAUNCH: Record<Installation["launch"], Launch> = {
  sh: { command: "/bin/sh", args: ["-c", 'exec "${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock" mcp'] },
  node: {
    command: "node",
    args: [
      "-e",
      "require((process.env.VIBELOCK_HOME||require('os').homedir()+'/.vibelock')+'/bin/vibelock.cjs')",
      "mcp",
    ],
  },
};

/** Whether a config's text, or an entry's, starts the server as setup does. */
export function startsServer(text: string): boolean {
  return /\.vibelock(?:\}\/bin\/vibelock\\?" mcp|'\)\+'\/bin\/vibelock\.cjs')/.test(text);
}
