import { entryFor } from "../invocation.ts";
import { UNKNOWN } from "../value.ts";
import type { Launch } from "../wrappers/launch.ts";
import type { LanguageName } from "./languages.ts";
import { type Call, isTrue, OPAQUE, textsOf } from "./operand.ts";

/** The commands that do what a call does. */
type Effect = (call: Call) => Launch[];

/** One string goes to a shell, and several are a program with its arguments. */
const runs: Effect = ({ args, option }) => {
  const given = args.length > 0 ? args : [option("args") ?? option("cmd") ?? OPAQUE];
  // A callback follows the command in Node, and a mode in `popen`.
  const [first = OPAQUE, ...rest] = given.filter(
    ({ text, items }, at) => at === 0 || items?.length || !/^([rw]|\uFDD0)$/.test(text),
  );
  const cwd = (option("cwd") ?? option("chdir"))?.text;
  if (isTrue(option("shell"))) return [{ script: textsOf([first, ...rest]).join(" "), cwd }];
  return [first.items || rest.length > 0 ? { argv: textsOf(given), cwd } : { script: first.text, cwd }];
};
const onTerminal: Effect = (call) => runs(call).map((launch) => ({ ...launch, makesTerminal: true }));
/** The `exec` family repeats the program as its first argument. */
const replaces: Effect = ({ args }) => [{ argv: textsOf(args.slice(1)) }];

/** A command on the first `count` arguments. A path object is itself the first. */
function command(words: string, count = 1): Effect {
  return ({ owner, args, option }) => {
    const all = owner && !owner.name ? [owner, ...args] : args;
    const paths = all.length > 0 ? all.slice(0, count) : [option("path") ?? OPAQUE];
    return [{ argv: [...words.split(" "), "--", ...textsOf(paths)] }];
  };
}

const removesTree = command("rm -r");
const removes = command("rm");
const writes = command("tee");
const reads = command("cat");
const moves = command("mv", 2);
const copies = command("cp", 2);
const removesAsTold: Effect = (call) => (isTrue(call.option("recursive")) ? removesTree : removes)(call);
const opens: Effect = (call) => {
  const mode = call.option("mode") ?? call.args[call.owner && !call.owner.name ? 0 : 1];
  return (/^[rbt]*[wax+]/.test(mode?.text ?? "") ? writes : reads)(call);
};
const opensInPerl: Effect = ({ args }) => {
  const spec = textsOf(args.slice(1)).join(" ").trim();
  if (/^-?\||\|$/.test(spec)) return [{ script: spec.replace(/^-?\|-?|\|$/g, "") }];
  return [{ argv: [/^\+?>|^\+</.test(spec) ? "tee" : "cat", "--", spec.replace(/^[+<>]+(:\S+)? ?/, "")] }];
};
const evaluates =
  (...interpreter: string[]): Effect =>
  ({ args: [code = OPAQUE] }) => [{ argv: [...interpreter, code.text] }];

/** By module, then by the names of its functions. `""` holds what is built in, and `path` the methods of a path. */
const EFFECTS: Record<LanguageName, Record<string, Record<string, Effect>>> = {
  python: {
    "": { open: opens, "exec eval": evaluates("python", "-c") },
    os: {
      "system popen": runs,
      "execl execlp execv execvp": replaces,
      "remove unlink rmdir removedirs": removes,
      "rename replace": moves,
      "truncate chmod": writes,
    },
    subprocess: { "run call check_call check_output Popen getoutput getstatusoutput": runs },
    asyncio: { "create_subprocess_shell create_subprocess_exec": runs },
    pty: { spawn: onTerminal },
    pexpect: { "spawn run": onTerminal },
    shutil: { rmtree: removesTree, move: moves, "copy copy2 copyfile": copies, copytree: command("cp -rT", 2) },
    path: {
      "unlink rmdir": removes,
      "write_text write_bytes touch": writes,
      "read_text read_bytes": reads,
      open: opens,
      rename: moves,
    },
  },
  node: {
    "": { eval: evaluates("node", "-e") },
    child_process: { "exec execFile spawn": runs },
    execa: { "execa execaCommand": runs },
    Bun: { spawn: runs, write: writes },
    Deno: { remove: removesAsTold, "writeFile writeTextFile": writes },
    rimraf: { "rimraf sync": removesTree },
    fs: {
      "rm rmdir": removesAsTold,
      "remove emptyDir": removesTree,
      unlink: removes,
      "writeFile appendFile truncate createWriteStream chmod": writes,
      readFile: reads,
      rename: moves,
      "copyFile cp": copies,
    },
  },
  perl: {
    "": {
      "system exec readpipe": runs,
      "rmtree remove_tree": command("rm -r", Infinity),
      "unlink rmdir": command("rm", Infinity),
      "rename move": moves,
      copy: copies,
      open: opensInPerl,
      eval: evaluates("perl", "-e"),
    },
  },
  ruby: {
    "": { "system exec spawn": runs, open: opens, eval: evaluates("ruby", "-e") },
    Kernel: { "system exec spawn": runs },
    Process: { "spawn exec": runs },
    IO: { popen: runs, write: writes, read: reads },
    Open3: { "capture2 capture2e capture3 popen2 popen2e popen3": runs },
    PTY: { spawn: onTerminal },
    File: {
      "delete unlink": command("rm", Infinity),
      "write truncate": writes,
      read: reads,
      "open new": opens,
      rename: moves,
    },
    FileUtils: {
      "rm_rf rm_r rmtree remove_dir remove_entry remove_entry_secure": removesTree,
      "rm rm_f remove": removes,
      "mv move": moves,
      "cp copy": copies,
      touch: writes,
    },
    path: { rmtree: removesTree },
  },
  awk: { "": { system: runs } },
};

/** What a function does, if anything. One with no owner may come from any module that the code `mentions`. */
export function effectOf({ method, owner }: Call, language: LanguageName, mentions: Set<string>): Effect | undefined {
  const modules = EFFECTS[language];
  const owners = owner
    ? [owner.name ?? (owner.text === UNKNOWN ? UNKNOWN : "path")]
    : ["", ...Object.keys(modules).filter((name) => mentions.has(name))];
  return owners
    .flatMap((name) => Object.entries(entryFor(modules, name) ?? {}))
    .find(([names]) => names.split(" ").includes(method))?.[1];
}
