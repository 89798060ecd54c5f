import type { Grammar } from "../options.ts";

/** A wrapper of the form `name [options] [operands] command…`. */
export interface Prefix {
  /** The option named `chdir` moves the command, and the one named `command` holds shell code. */
  options?: Grammar;
  /** Options with which it runs nothing. */
  inert?: string[];
  /** How many operands of its own stand before the command. */
  operands?: number;
  /** It takes `NAME=value` words before the command. */
  assigns?: true;
  /** It joins its words and hands them to a shell, unless the option `exec` is given. */
  joins?: true;
  inPlace?: true;
  /** It gives the command a pseudo-terminal, and starts a shell if there is no command. */
  makesTerminal?: true;
}

const NPX: Prefix = { options: "p|package= c|call|command= w|workspace= prefix= cache= registry=" };
const PNPM: Prefix = { options: "F|filter= C|dir|chdir= package= resume-from= workspace-concurrency=" };
const TERMINAL: Prefix = { makesTerminal: true };
const JOINS: Prefix = { joins: true };

/** By name, or by name and subcommand. */
export const PREFIXES: Record<string, Prefix> = {
  command: { options: "v V", inert: ["v", "V"], inPlace: true },
  builtin: { inPlace: true },
  noglob: { inPlace: true },
  nocorrect: { inPlace: true },
  time: { options: "f|format= o|output=", inPlace: true },
  exec: { options: "a=" },
  sudo: {
    options: `u|user= g|group= C|close-from= D|chdir= h|host= p|prompt= R|chroot= r|role= t|type= T|command-timeout=
      U|other-user= a|auth-type= s|shell i|login c|login-class= e|edit l|list v|validate K|remove-timestamp V|version`,
    inert: ["edit", "list", "validate", "remove-timestamp"],
    assigns: true,
  },
  doas: { options: "u= a= s|shell C= L", inert: ["C", "L"] },
  pkexec: { options: "u|user=" },
  timeout: { options: "s|signal= k|kill-after=", operands: 1 },
  nice: { options: "n|adjustment=" },
  ionice: { options: "c|class= n|classdata= p|pid P|pgid u|uid", inert: ["pid", "pgid", "uid"] },
  chrt: { options: "T|sched-runtime= P|sched-period= D|sched-deadline= p|pid", inert: ["pid"], operands: 1 },
  taskset: { options: "p|pid", inert: ["pid"], operands: 1 },
  nohup: {},
  setsid: {},
  unbuffer: TERMINAL,
  faketty: TERMINAL,
  chronic: {},
  winpty: TERMINAL,
  busybox: {},
  toybox: {},
  shx: {},
  stdbuf: { options: "i|input= o|output= e|error=" },
  caffeinate: { options: "t= w=" },
  xcrun: { options: "sdk= toolchain= f|find", inert: ["find"] },
  strace: { options: "a= b= e|trace= E|env= I= o|output= O= p|attach= P= s= S= u|user= U= X=" },
  ltrace: { options: "a= A= e= F= l|library= n= o|output= p= s= u= x=" },
  "xvfb-run": { options: "e|error-file= f|auth-file= n|server-num= p|xauth-protocol= s|server-args= w|wait=" },
  flock: { options: "w|wait|timeout= E|conflict-exit-code= c|command=", operands: 1 },
  script: {
    options: "c|command= B|log-io= I|log-in= O|log-out= T|log-timing= E|echo=",
    operands: 1,
    makesTerminal: true,
  },
  watch: { options: "n|interval= d|differences? q|equexit= x|exec", joins: true },
  rtk: {},
  "rtk proxy": {},
  "rtk err": JOINS,
  "rtk test": JOINS,
  "rtk summary": JOINS,
  npx: NPX,
  bunx: NPX,
  pnpx: NPX,
  corepack: {},
  "volta run": { options: "node= npm= pnpm= yarn= env=" },
  "npm exec": NPX,
  "npm x": NPX,
  "bun x": NPX,
  "pnpm exec": PNPM,
  "pnpm dlx": PNPM,
  "yarn exec": { options: "cwd|chdir=", joins: true },
  "yarn dlx": NPX,
  "cross-env": { assigns: true },
  dotenv: { options: "e= v= f|file=" },
  "uv run": { options: "p|python= with= extra= group= package= project= env-file= directory|chdir=" },
  "poetry run": { options: "C|directory|chdir= P|project=" },
  "pipenv run": {},
  "pdm run": {},
  "hatch run": {},
  "pipx run": { options: "spec= python=" },
  uvx: { options: "p|python= from= with=" },
  wsl: { options: "d|distribution= u|user= cd|chdir= e|exec", joins: true },
  "conda run": { options: "n|name= p|prefix= cwd|chdir=" },
  "bundle exec": {},
  "direnv exec": { operands: 1 },
  "nix-shell": { options: "run|command= A|attr= I=" },
};
