import { programName } from "../invocation.ts";
import { EVERY_FILE, EVERY_NAME, FILTERED, splitAssignment, UNKNOWN } from "../value.ts";
import { asPath, type Session } from "./session.ts";

const TOKEN = /(?:"[^"\n]*"?|\^[\s\S]|[^\s"^&|()<>])+|\d?>>?&\d|[&|()\n<>]/g;
const SEPARATORS = "&|()\n";

export function readCmd(script: string, session: Session): void {
  let words: string[] = [];
  for (const token of [...(script.match(TOKEN) ?? []), "\n"]) {
    if (!SEPARATORS.includes(token)) {
      words.push(token);
      continue;
    }
    const end = words.findIndex((word, at) => /^\d?[<>]/.test(word) || (word === "2" && words[at + 1] === ">"));
    const own = end < 0 ? words : words.slice(0, end);
    runCommand(
      own.map((word) => expanded(word, session)),
      own.join(" "),
      session,
    );
    for (const [at, word] of words.entries()) {
      const file = word === ">" ? expanded(words[at + 1] ?? ">", session) : ">";
      if (!/^(>|nul)$/i.test(file)) session.run(["tee", "--", asPath(file)], `> ${file}`);
    }
    words = [];
  }
}

function expanded(word: string, session: Session): string {
  return word
    .replace(/\^([\s\S])|"/g, "$1")
    .replace(/%(\w+)%|%%?~?\w+$/g, (_, name?: string) => (name ? session.variable(name) : UNKNOWN));
}

function runCommand(words: string[], source: string, session: Session): void {
  const [first = "", ...rest] = words.slice(preambleOf(words));
  // A switch may touch the command or another switch: `rd/s/q`.
  const [, name = first, attached = ""] = /^@?(rd|rmdir|del|erase)(\/.*)$/i.exec(first) ?? [];
  const isSwitch = (word: string): boolean => /^(\/[a-z?](:\S{1,6})?){1,6}$/i.test(word);
  const switches = [attached, ...rest.filter(isSwitch)].join("").toLowerCase();
  const operands = rest.filter((word) => !isSwitch(word));
  const program = programName(name.replace(/^@/, ""));
  if (program === "" || program === "rem" || program === "echo" || first.startsWith("::") || switches.includes("/?"))
    return;

  const isRecursive = switches.includes("/s");
  if (program === "rd" || program === "rmdir") {
    session.run([...(isRecursive ? ["rm", "-r"] : ["rmdir"]), "--", ...operands.map(asPath)], source);
  } else if (program === "del" || program === "erase") {
    session.run(["rm", "--", ...operands.map(asPath).map((file) => (isRecursive ? everywhere(file) : file))], source);
  } else if (program === "cd" || program === "chdir" || program === "pushd") {
    session.moveTo(operands.join(" ") || ".", program === "pushd");
  } else if (program === "popd") {
    session.moveBack();
  } else if (program === "set") {
    const assignment = splitAssignment(operands.join(" "));
    if (assignment) session.export(...assignment);
  } else {
    session.run([name.replace(/^@/, ""), ...rest], source);
  }
}

/** How many words stand before the command itself, as in `if not exist x`. */
function preambleOf(words: string[]): number {
  const [first, second, third] = words.slice(0, 3).map((word) => word.toLowerCase().replace(/^@/, ""));
  if (first === "call" || first === "do" || first === "else") return 1;
  if (first !== "if") return 0;
  const isNegated = second === "not";
  return (
    (isNegated ? 2 : 1) + (["exist", "defined", "errorlevel"].includes((isNegated ? third : second) ?? "") ? 2 : 1)
  );
}

/** `del /s` takes the matching files at every depth, and all of them if it is given a folder. */
function everywhere(file: string): string {
  const cut = file.lastIndexOf("/") + 1;
  const [folder, name] = [file.slice(0, cut) || "./", file.slice(cut)];
  if (name === EVERY_NAME) return folder + EVERY_FILE;
  return /[^.]\./.test(name) ? folder + FILTERED : `${file}/${EVERY_FILE}`;
}
