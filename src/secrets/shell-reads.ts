import type { InvocationCheck, ShellContext } from "../shell/judge.ts";

export function credentialReads(_context: ShellContext): InvocationCheck {
  return () => [];
}
