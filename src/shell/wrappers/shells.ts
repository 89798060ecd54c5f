import { parseLeadingOptions, parseOptions } from "../options.ts";
import type { Wrapper } from "./launch.ts";

const SHELL = "c|command s n|no-execute o= O= rcfile= init-file=";
const SU = "c|session-command|command= u|user= g|group= G|supp-group= s|shell= w|whitelist-environment=";

/** A shell takes its code from `-c`, else from a file, else from its standard input. */
export const shell: Wrapper = ({ args, program, stdin }, contentOf) => {
  // `+e` and `+o pipefail` are options too; `+n` is dropped, as it must not count as `-n`.
  const signed = args.map((arg) => (/^\+[a-z]+$/i.test(arg) ? `-x${arg.slice(1).replace("n", "")}` : arg));
  const options = parseLeadingOptions(signed, SHELL);
  if (options.has("no-execute", "help", "version") || options.values("o").includes("noexec")) return [];
  const operands = args.slice(args.length - options.operands.length);
  const [first, ...rest] = operands[0] === "-" ? operands.slice(1) : operands;
  if (options.has("command")) return first === undefined ? [] : [{ script: first, parameters: rest }];
  if (first === undefined || options.has("s")) {
    return [{ script: stdin.text, parameters: [program, ...operands], takesStdin: true }];
  }
  const script = contentOf(first);
  return script === undefined ? [] : [{ script, parameters: [first, ...rest], takesStdin: script === stdin.text }];
};

export const evaluate: Wrapper = ({ args }) => [
  { script: (args[0] === "--" ? args.slice(1) : args).join(" "), inPlace: true },
];

export const source: Wrapper = ({ args }, contentOf) => {
  const [file] = parseLeadingOptions(args, "").operands;
  const script = file && contentOf(file);
  return script ? [{ script, inPlace: true }] : [];
};

export const su: Wrapper = ({ args, stdin }) => {
  const options = parseOptions(args, SU);
  const script = options.value("command");
  if (script !== undefined) return [{ script }];
  return [options.has("user") ? { argv: options.operands } : { script: stdin.text, takesStdin: true }];
};
