import { userHome, vibelockHome } from "../../core/paths.ts";
import type { Invocation } from "../invocation.ts";
import { temporaryFolder } from "../places.ts";
import { asPattern, EVERY_NAME, resolveFrom, UNKNOWN, WILD } from "../value.ts";
import type { Launch } from "../wrappers/launch.ts";

const LAUNCH_LIMIT = 10_000;
const VALUE_LIMIT = 4096;

/** What PowerShell or cmd remembers between commands, and what it has run so far. */
export class Session {
  readonly launches: Launch[] = [];
  /** The folders that `pushd` left. */
  readonly #folders: string[] = [];
  #env: Invocation["env"];
  cwd: string;

  constructor({ cwd, env }: Invocation) {
    this.cwd = cwd;
    this.#env = env;
  }

  run(argv: string[], source: string): void {
    // The reader reports this error as a command that is too much work.
    if (this.launches.length > LAUNCH_LIMIT) throw new RangeError("too many commands");
    this.launches.push({ argv, source, cwd: this.cwd, env: this.#env });
  }

  moveTo(folder: string, remembers: boolean): void {
    if (remembers) this.#folders.push(this.cwd);
    this.cwd = bounded(resolveFrom(this.cwd, asPath(folder)));
  }

  moveBack(): void {
    this.cwd = this.#folders.pop() ?? UNKNOWN;
  }

  export(name: string, value: string): void {
    if (this.#env.size > LAUNCH_LIMIT / 10) throw new RangeError("too many variables");
    this.#env = new Map(this.#env).set(name.toUpperCase(), bounded(value));
  }

  variable(name: string): string {
    const home = userHome();
    const usual = new Map([
      ["USERPROFILE", home],
      ["HOME", home],
      ["HOMEPATH", home],
      ["APPDATA", `${home}/AppData/Roaming`],
      ["LOCALAPPDATA", `${home}/AppData/Local`],
      ["TEMP", temporaryFolder()],
      ["TMP", temporaryFolder()],
      ["VIBELOCK_HOME", vibelockHome()],
      ["SYSTEMDRIVE", "C:"],
      ["SYSTEMROOT", "C:/Windows"],
      ["WINDIR", "C:/Windows"],
      ["PROGRAMFILES", "C:/Program Files"],
      ["PROGRAMDATA", "C:/ProgramData"],
      ["CD", this.cwd],
    ]);
    return this.#env.get(name.toUpperCase()) ?? usual.get(name.toUpperCase()) ?? UNKNOWN;
  }
}

export function bounded(value: string): string {
  return value.length > VALUE_LIMIT ? UNKNOWN : value;
}

/** A Windows path as Git Bash spells it. Commands match wildcards themselves, quoted or not. */
export function asPath(word: string): string {
  const file = word
    .replaceAll(WILD, "")
    .replaceAll("\\", "/")
    .replace(/^~(?=\/|$)/, () => userHome().replaceAll("\\", "/"))
    .replace(/^([a-z]):(?:\/|$)/i, "/$1/");
  return asPattern(file).replace(`${EVERY_NAME}.${EVERY_NAME}`, EVERY_NAME);
}
