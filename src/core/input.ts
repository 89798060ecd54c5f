/**
 * The command to start when it is to read `input` to its end. In Codex's Linux sandbox Node cannot signal the end of a
 * child's input, and the child would wait for ever.
 */
export function readingInput(program: string, args: string[], input: string | Buffer | undefined): [string, string[]] {
  if (input === undefined || process.platform !== "linux" || !process.env.CODEX_SANDBOX_NETWORK_DISABLED)
    return [program, args];
  return ["sh", ["-c", `head -c ${Buffer.byteLength(input)} | "$@"`, "sh", program, ...args]];
}
