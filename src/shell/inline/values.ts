import path from "node:path";
import { userHome } from "../../core/paths.ts";
import { entryFor } from "../invocation.ts";
import { temporaryFolder } from "../places.ts";
import { asPattern, FILTERED, isKnown, splitWords, UNKNOWN } from "../value.ts";
import { type Call, ITEM_LIMIT, OPAQUE, type Operand, TEXT_LIMIT, textsOf } from "./operand.ts";

type Evaluator = (call: Call) => Operand;

const ENVIRONMENTS = ["os.environ", "environ", "process.env", "ENV", "$ENV", "ENVIRON"];
const ARGUMENT_LISTS: Record<string, number> = { "sys.argv": 1, "process.argv": 1, ARGV: 0, $ARGV: 0 };

const text = (value: string): Operand => (value.length > TEXT_LIMIT ? OPAQUE : { text: value });
const subject = ({ args, owner }: Call): string => (args[0] ?? owner ?? OPAQUE).text;
const same: Evaluator = (call) => text(subject(call));
const home: Evaluator = () => text(userHome());
const here: Evaluator = () => text(".");
const temporary: Evaluator = () => text(temporaryFolder());
const madeTemporary: Evaluator = () => text(path.join(temporaryFolder(), "tmp.XXXXXXXXXX"));
const expanded: Evaluator = (call) => text(subject(call).replace(/^~(?=\/|$)/, userHome));
const joined: Evaluator = ({ args }) => text(textsOf(args).join("/") || ".");
const variable: Evaluator = ({ args }) => environmentValue(args[0]?.text ?? "");
const module: Evaluator = ({ args }) => ({ ...OPAQUE, name: moduleName(args[0]?.text ?? "") });

/** The functions that commonly supply a path or a command. */
const FUNCTIONS: Record<string, Evaluator> = {
  require: module,
  import: module,
  __import__: module,
  promisify: ({ args: [wrapped = OPAQUE] }) => wrapped,
  Path: joined,
  Pathname: joined,
  str: same,
  abspath: same,
  realpath: same,
  resolve: (call) => (call.args.length > 0 ? joined(call) : same(call)),
  expanduser: expanded,
  expand_path: expanded,
  home,
  homedir: home,
  cwd: here,
  getcwd: here,
  pwd: here,
  tmpdir: temporary,
  gettempdir: temporary,
  mkdtemp: madeTemporary,
  mktmpdir: madeTemporary,
  tempdir: madeTemporary,
  TemporaryDirectory: madeTemporary,
  getenv: variable,
  get: (call) => (ENVIRONMENTS.includes(call.owner?.name ?? "") ? variable(call) : OPAQUE),
  join(call) {
    const [first = OPAQUE] = call.args;
    if (call.owner?.items) return text(textsOf([call.owner]).join(first.text));
    return call.owner && !call.owner.name ? text(textsOf([first]).join(call.owner.text)) : joined(call);
  },
  split: ({ owner, args }) => ({
    ...OPAQUE,
    items: splitWords(((owner?.name === "shlex" ? args[0] : owner) ?? OPAQUE).text).map(text),
  }),
  format: ({ owner = OPAQUE, args }) => text(filledIn(owner.text, /\{\w*\}/g, args)),
  sprintf: ({ args: [format = OPAQUE, ...rest] }) => text(filledIn(format.text, /%[sd]/g, rest)),
  glob: (call) =>
    text((call.owner && isKnown(call.owner.text) ? `${call.owner.text}/` : "") + asPattern(subject(call))),
  rglob: ({ owner = OPAQUE }) => text(`${owner.text}/${FILTERED}`),
};

export function resultOf(call: Call): Operand {
  return entryFor(FUNCTIONS, call.method)?.(call) ?? OPAQUE;
}

/** `owner.key` or `owner[key]`. `parameters` are the interpreter's arguments after the code. */
export function memberOf(owner: Operand, key: string, parameters: string[]): Operand {
  const name = owner.name ?? "";
  if (ENVIRONMENTS.includes(name)) return environmentValue(key);
  const first = entryFor(ARGUMENT_LISTS, name);
  if (first !== undefined) return text(parameters[Number(key) - first] ?? UNKNOWN);
  if (name === "Dir" && (key === "home" || key === "pwd")) return text(key === "pwd" ? "." : userHome());
  if (key === "parent" && isKnown(owner.text)) return text(`${owner.text}/..`);
  if (key === "promises") return owner;
  return { ...OPAQUE, name: `${name}.${key}`.slice(-100) };
}

export function moduleName(specifier: string): string {
  return specifier.replace(/^node:|\/promises$|-extra$/g, "");
}

/** `+` and Perl's `.` join, `/` joins paths, and `%` fills a template. */
export function combined(left: Operand, sign: string, right: Operand): Operand {
  if (left.items && sign === "+")
    return { ...OPAQUE, items: [...left.items, ...(right.items ?? [OPAQUE])].slice(0, ITEM_LIMIT) };
  if (sign === "%") return text(filledIn(left.text, /%[sd]/g, [right]));
  return text(left.text + (sign === "/" ? "/" : "") + right.text);
}

function filledIn(template: string, slot: RegExp, values: Operand[]): string {
  const texts = textsOf(values);
  let used = 0;
  return template.replace(slot, () => texts[used++] ?? UNKNOWN);
}

function environmentValue(name: string): Operand {
  if (name === "HOME" || name === "USERPROFILE") return text(userHome());
  return name === "TMPDIR" ? text(temporaryFolder()) : name === "PWD" ? text(".") : OPAQUE;
}
