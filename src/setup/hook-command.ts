// These strings are committed by teams and hashed by Codex, which stops running a hook whose command has changed.
// They never change: whatever varies lives in the launcher that they call.

const LAUNCHER = "/bin/vibelock-hook";

export const NOT_INSTALLED = "vibelock is not installed on this machine, so its guards are off. Run vibelock setup.";

export interface HookCommand {
  /** Names the config to the hook: see `protocolFor`. */
  source: string;
  /** The key of a JSON reply that the host shows to the user. Without one, the notice goes to stderr. */
  noticeKey?: "systemMessage" | "user_message" | "progress";
  /** The host always uses a POSIX shell, rather than the user's own. */
  isRunBySh?: boolean;
}

/**
 * One plain command, so that it runs alike under sh, zsh and fish, and takes a here-document that a host appends.
 * The launcher never returns, and reading it in place saves starting another shell.
 */
export function shCommand({ source, noticeKey, isRunBySh }: HookCommand): string {
  const reply = noticeKey && JSON.stringify(JSON.stringify(noticeFields(noticeKey)));
  const notice = reply ? `echo ${reply}` : `echo "${NOT_INSTALLED}" >&2`;
  const launcher = `\${VIBELOCK_HOME:-$HOME/.vibelock}${LAUNCHER}`;
  const script = `h="${launcher}"; set -- ${source}; test -x "$h" && . "$h"; ${notice}`;
  return isRunBySh ? `{ ${script}; }` : `/bin/sh -c '${script}'`;
}

/** For Windows. With no `$`, `%` or inner double quote, it reads the same in PowerShell, cmd and POSIX shells. */
export function nodeCommand({ source, noticeKey }: HookCommand): string {
  const fields = noticeKey && Object.entries(noticeFields(noticeKey)).map(([key, value]) => `${key}:'${value}'`);
  const notice = fields ? `console.log(JSON.stringify({${fields.join(",")}}))` : `console.error('${NOT_INSTALLED}')`;
  const home = "process.env.VIBELOCK_HOME||require('os').homedir()+'/.vibelock'";
  return `node -e "try{require((${home})+'${LAUNCHER}.cjs')}catch{${notice}}" ${source}`;
}

/** Copilot has no such key, but shows a progress line. */
function noticeFields(key: string): Record<string, string> {
  return key === "progress" ? { type: key, message: NOT_INSTALLED } : { [key]: NOT_INSTALLED };
}

export function isHookCommand(command: unknown): boolean {
  return typeof command === "string" && command.includes(LAUNCHER);
}
