import { entryFor, programName } from "../invocation.ts";
import { DOWNLOADED, EVERY_FILE, EVERY_NAME, FILTERED, UNKNOWN } from "../value.ts";
import { asPath, type Session } from "./session.ts";

/** One command of a pipeline. Each word is a list, as `a, b` is. */
export interface Step {
  words: string[][];
  input: string[] | undefined;
  source: string;
  session: Session;
}

interface Parameters {
  /** By position, by `-Path` or `-LiteralPath`, or else from the pipeline. */
  paths: string[];
  has(name: string): boolean;
  value(name: string): string[];
}

/** Does what the cmdlet does, and returns its output. */
type Cmdlet = (parameters: Parameters, step: Step) => string[] | undefined;

/** A parameter may be cut short, and the first that fits is meant. */
const SWITCHES = ["recurse", "force", "whatif", "confirm", "file", "directory", "wait", "?"];
const VALUED =
  "path literalpath filter filepath include exclude destination value argumentlist erroraction ea encoding childpath workingdirectory".split(
    " ",
  );

function runs(...program: string[]): Cmdlet {
  return ({ paths, has, value }, { session, source }) => {
    const files = [...paths, ...value("destination")].map(asPath);
    if (!has("whatif") && !has("?")) session.run([...program, "--", ...files], source);
    return undefined;
  };
}

const remove: Cmdlet = (parameters, step) => {
  const { has, paths } = parameters;
  const isFiltered = has("filter") || has("include");
  // Other drives hold variables and the registry.
  const files = paths
    .filter((path) => !/^\w{2,}:/.test(path))
    .map((path) => (isFiltered ? `${path.replace(/(^|[\\/])\*$/, "$1.")}/${FILTERED}` : path));
  return (has("recurse") ? runs("rm", "-r") : runs("rm"))({ ...parameters, paths: files }, step);
};

const list: Cmdlet = ({ paths: [folder = ".", pattern], has }) => {
  if (pattern || has("filter") || has("include")) return [`${folder}/${FILTERED}`];
  if (folder.includes("*")) return [has("recurse") ? `${folder.replace(/[^\\/]{0,255}$/, ".")}/${FILTERED}` : folder];
  return [`${folder}/${has("recurse") ? EVERY_FILE : EVERY_NAME}`];
};

const write: Cmdlet = (parameters, step) => runs("tee")({ ...parameters, paths: parameters.paths.slice(0, 1) }, step);

const CMDLETS: Record<string, Cmdlet> = Object.fromEntries(
  Object.entries<Cmdlet>({
    "remove-item ri rm rmdir rd del erase": remove,
    "get-childitem gci ls dir": list,
    "move-item mi mv move": runs("mv"),
    "copy-item cpi cp copy": runs("cp"),
    "get-content gc cat type": runs("cat"),
    "set-content add-content clear-content out-file": write,
    "set-location sl cd chdir": ({ paths }, { session }) => void session.moveTo(paths[0] ?? "~", false),
    "push-location pushd": ({ paths }, { session }) => void session.moveTo(paths[0] ?? ".", true),
    "pop-location popd": (_, { session }) => void session.moveBack(),
    "get-location gl pwd": (_, { session }) => [session.cwd],
    "get-item gi resolve-path convert-path write-output echo": ({ paths }) => paths,
    "join-path": ({ paths, value }) => [[...paths, ...value("childpath")].join("/")],
    "where-object where ? select-object select": (_, { input }) =>
      input?.map((path) => path.replace(EVERY_NAME, FILTERED).replace(EVERY_FILE, FILTERED)),
    "invoke-webrequest iwr invoke-restmethod irm curl wget": () => [DOWNLOADED],
    "invoke-expression iex": ({ paths }, { session, source }) =>
      void session.run(["pwsh", "-Command", paths.join(" ")], source),
    "start-process saps start": ({ paths: [program = "", ...rest], value }, { session, source }) =>
      void session.run(["cmd", "/c", [program, ...rest, ...value("argumentlist")].join(" ")], source),
  }).flatMap(([names, cmdlet]) => names.split(" ").map((name) => [name, cmdlet])),
);

export function runStep(step: Step): string[] {
  const [name = "", ...args] = step.words.flat();
  const cmdlet = entryFor(CMDLETS, name.toLowerCase());
  if (cmdlet) return cmdlet(parametersOf(step), step) ?? [UNKNOWN];
  const readsCode = step.input && /^(pwsh|powershell|bash|sh)$/.test(programName(name));
  step.session.run(readsCode ? [name, "-c", step.input?.join("\n") ?? ""] : [name, ...args], step.source);
  return [programName(name) === "curl" ? DOWNLOADED : UNKNOWN];
}

function parametersOf({ words, input }: Step): Parameters {
  const given = new Map<string, string[]>();
  const positional: string[] = [];
  for (let at = 1; at < words.length; at++) {
    const word = words[at] ?? [];
    const [, written, attached] = /^--?([a-z?]+)(?::(.*))?$/is.exec(word[0] ?? "") ?? [];
    if (!written) {
      positional.push(...word);
      continue;
    }
    // `rm -rf` fails in PowerShell, but it is plain what was meant.
    const short = /^(rf|fr)$/.test(written) ? "r" : written.toLowerCase();
    const name = [...SWITCHES, ...VALUED].find((known) => known.startsWith(short)) ?? short;
    if (VALUED.includes(name)) given.set(name, attached ? [attached] : (words[++at] ?? []));
    else if (attached !== "false") given.set(name, []);
  }
  const value = (name: string): string[] => given.get(name) ?? [];
  const paths = [...["path", "literalpath", "filepath"].flatMap(value), ...positional];
  return { paths: paths.length > 0 ? paths : (input ?? []), has: (name) => given.has(name), value };
}
