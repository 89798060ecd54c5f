import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { format, type Options } from "prettier";
import { attempt } from "../../src/core/errors.ts";

export interface Formatter {
  name: string;
  /** Folders of real source, and which of their files to take. */
  folders: string[];
  files: RegExp;
  /** Undoes formatting that is already there, for a tool with no options. */
  disturb?(text: string): string;
  /** Rewrites files in place, and leaves alone any that it cannot read. */
  format(files: string[]): unknown;
  /** Whether it is installed. */
  isReady(): boolean;
}

/** Debian's packages put a version in the name of their folder. */
function debian(parent: string, name: RegExp, child = ""): string[] {
  const entries = existsSync(parent) ? readdirSync(parent) : [];
  return entries.filter((entry) => name.test(entry)).map((entry) => path.join(parent, entry, child));
}

function prettier(name: string, options: Options): Formatter {
  return {
    name,
    folders: ["node_modules"],
    files: /(?<!\.d|\.min)\.[cm]?[jt]sx?$/,
    isReady: () => true,
    async format(files) {
      for (const filepath of files) {
        const text = readFileSync(filepath, "utf8");
        writeFileSync(filepath, await format(text, { ...options, filepath }).catch(() => text));
      }
    },
  };
}

function program(command: string, ...flags: string[]): Pick<Formatter, "format" | "isReady"> {
  const run = (...args: string[]) => attempt(() => execFileSync(command, args, { stdio: "ignore" }) ?? true);
  return {
    format: (files) => run(...flags, ...files),
    isReady: () => run("--help") !== undefined,
  };
}

const python = { folders: debian("/usr/lib", /^python3\.\d+$/), files: /\.py$/ };
const rust = { folders: debian("/usr/src", /^rustc-/, "library"), files: /\.rs$/ };

function rustfmt(width: number): Formatter {
  const command = "rustfmt";
  const flags = ["--edition", "2021", "--config", `max_width=${width}`];
  return {
    name: `rustfmt, width ${width}`,
    ...rust,
    ...program(command),
    // On standard input it does not go looking for the file's modules.
    format(files) {
      for (const file of files) {
        const input = readFileSync(file);
        writeFileSync(file, attempt(() => execFileSync(command, flags, { input, stdio: "pipe" })) ?? input);
      }
    },
  };
}

export const FORMATTERS: Formatter[] = [
  prettier("Prettier, width 50", { printWidth: 50, semi: false, singleQuote: true, arrowParens: "avoid" }),
  prettier("Prettier, width 140", { printWidth: 140, quoteProps: "consistent", useTabs: true }),
  { name: "Black, width 50", ...python, ...program("black", "-q", "-l", "50") },
  { name: "Black, width 120", ...python, ...program("black", "-q", "-C", "-l", "120") },
  {
    name: "gofmt",
    folders: debian("/usr/share", /^go-\d/, "src"),
    files: /\.go$/,
    ...program("gofmt", "-w"),
    disturb: (text) =>
      text
        .replace(/^\t+if ([^;{\n]+) \{$/gm, "if ($1) {")
        .replace(/^(\t+\w+ := \w+)$/gm, "$1;")
        .replaceAll(" := ", ":=")
        .replace(/^\t+/gm, " "),
  },
  rustfmt(60),
  rustfmt(140),
];
