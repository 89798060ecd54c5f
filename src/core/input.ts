/**
 * The command to start when it is to read `input` to its end. Node joins a child by sockets, and Codex's Linux sandbox
 * forbids most calls on those: the child would never see the end, and if it is Node, would print nothing. So there it
 * gets real pipes.
 */
export function readingInput(program: string, args: string[], input: string | Buffer | undefined): [string, string[]] {
  if (input === undefined || process.platform !== "linux" || !process.env.CODEX_SANDBOX_NETWORK_DISABLED)
    return [program, args];
  const run = `head -c ${Buffer.byteLength(input)} | "$@" 3>&- 4>&-`;
  // The exit code travels round the pipes, on descriptor 3.
  return [
    "sh",
    [
      "-c",
      `exec 4>&1; exit "$({ { { ${run}; echo $? >&3; } | cat >&4; } 2>&1 | cat >&2; } 3>&1)"`,
      "sh",
      program,
      ...args,
    ],
  ];
}
