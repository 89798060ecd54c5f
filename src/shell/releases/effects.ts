import { entryFor, programName } from "../invocation.ts";
import { parseOptions } from "../options.ts";
import { TOOLS } from "./tools.ts";

/** These start a package's binary when they have no command of that name. */
const RUN_BINARIES = ["pnpm", "yarn", "bun"];

/** Whether a run of `program` publishes a package or destroys infrastructure. */
export function effectOf(program: string, args: string[]): "publishes" | "destroys" | undefined {
  const tool = entryFor(TOOLS, program);
  if (!tool) return undefined;
  // Terraform's long options have one dash, and would read as bundles of short ones.
  const spelled = args.map((arg) => (arg === "-help" ? "--help" : arg));
  const options = parseOptions(spelled, `dry-run ${args.includes("-h") ? "h|help" : ""} ${tool.options ?? ""}`);
  const isDryRun = options.has("dry-run") && !["false", "none"].includes(options.value("dry-run") ?? "");
  if (isDryRun || options.has("help")) return undefined;

  // `cargo +nightly publish`, and `kubectl delete ns/staging`.
  const words = options.operands.filter((word) => !word.startsWith("+")).map((word) => word.split("/", 1)[0]);
  const isAmong = (commands: string | undefined): boolean =>
    (commands?.split(", ") ?? []).some((command) =>
      command
        .split(" ")
        .every((word, at) => (word.startsWith("-") ? hasFlag(args, word) : word === "*" || word === words[at])),
    );
  if (isAmong(tool.publishes)) return "publishes";
  if (isAmong(tool.destroys)) return "destroys";
  const [binary = ""] = options.operands;
  const runsBinary = RUN_BINARIES.includes(program) && !RUN_BINARIES.includes(programName(binary));
  return runsBinary ? effectOf(programName(binary), args.slice(args.indexOf(binary) + 1)) : undefined;
}

function hasFlag(args: string[], flag: string): boolean {
  return args.some((arg) => arg === flag || arg === `-${flag}` || arg === `${flag}=true`);
}
