/** What an agent can do wrong, in the words of the host table and of setup. */
export const CONCERNS = {
  commands: "dangerous commands",
  edits: "edits of locked code and protected files",
  secrets: "secrets in edits",
  reads: "reads of credentials",
  prompts: "secrets in prompts",
  /** Held until the checks pass, from the profile `full` on. */
  stop: "an unverified stop",
  findings: "findings in edits",
};

export type Concern = keyof typeof CONCERNS;

/** What vibelock achieves on a host. A concern in neither list goes unseen there. */
export interface Coverage {
  /** Refused before it happens. */
  blocks: Concern[];
  /** Let through, and then told to the model or the user. */
  reports: Concern[];
  /** The real client that showed it, as in "CLI 1.2.3". `false` if none has been run. */
  verified: string | false;
  /** One short sentence, where the lists alone would promise too much. */
  caveat?: string;
}

/** For a host whose hooks can refuse every kind of call, and hold a stop. */
export const FULL_COVERAGE: Pick<Coverage, "blocks" | "reports"> = {
  blocks: ["commands", "edits", "secrets", "reads", "prompts", "stop"],
  reports: ["findings"],
};
