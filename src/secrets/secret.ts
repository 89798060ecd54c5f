/** A secret at one place in a text. */
export interface Secret {
  /** As a message names it, such as "GitHub token". */
  kind: string;
  start: number;
  end: number;
  /** What identifies it, however it was wrapped or quoted. Never shown or stored. */
  value: string;
  /** It only looks random and stands beside a telling name. */
  isGuess: boolean;
}

export function secretAt(start: number, value: string, kind: string, isGuess = false): Secret {
  return { kind, start, end: start + value.length, value, isGuess };
}

/** Names a secret without giving it away. */
export function fingerprintOf({ value }: Secret): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(value).digest("hex").slice(0, 16);
}
