import path from "node:path";
import { parse } from "jsonc-parser";
import type { Config } from "../config/config.ts";
import { readText, statOf } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asArray, asObject, asString } from "../core/json.ts";
import { ancestors, isWithin } from "../core/paths.ts";
import type { Command } from "../core/run.ts";
import type { BuildError } from "./errors.ts";
import { isSpecimen, type Package } from "./packages.ts";

/** Unlike `py_compile`, this writes no bytecode. */
const COMPILE = `
import os, sys
status = 0
for name in filter(os.path.isfile, sys.argv[1:]):
    try:
        compile(open(name, "rb").read(), name, "exec")
    except (SyntaxError, ValueError) as error:
        status = 1
        print("%s:%d: %s: %s" % (name, getattr(error, "lineno", 1) or 1, type(error).__name__, getattr(error, "msg", error)))
sys.exit(status)
`;

const TS_SYNTAX = /^TS(?:1(?:00[235]|01[02]|109|110|12[6-9]|13[1-9]|16[01]|185|38[12]|43[4-9])|1700[28])\b/;

export function nameOf({ tool }: Package, config: Config): string {
  const names = { tsc: "tsc", cargo: "cargo check", go: "go vet", python: "Python's compiler" };
  return tool === "configured" ? (config.commands.check ?? "commands.check") : names[tool];
}

/** Whether the tool may stop at this error, and so not get to others. */
export function hidesOthers({ file, message }: BuildError): boolean {
  return !/^TS\d/.test(message) || TS_SYNTAX.test(message) || file.endsWith(".json");
}

/** To be run in `cwd`, a copy of the package's folder. `files` are the changed ones, and `cache` outlives the copy. */
export function commandsFor(
  { tool, folder }: Package,
  files: string[],
  { cwd, cache }: { cwd: string; cache: string },
  config: Config,
): Command[] {
  const nearest = (...names: string[]): string | undefined =>
    [...ancestors(folder)].flatMap((one) => names.map((name) => path.join(one, name))).find(statOf);
  switch (tool) {
    case "tsc": {
      const own = nearest("node_modules/typescript/bin/tsc");
      return tsProjects(cwd).map((project) => {
        const info = path.join(cache, `${fingerprint(project)}.tsbuildinfo`);
        const args = ["-p", project, "--noEmit", "--pretty", "false", "--incremental", "--tsBuildInfoFile", info];
        return own ? { program: process.execPath, args: [own, ...args] } : { program: "tsc", args };
      });
    }
    case "cargo":
      return [{ program: "cargo", args: ["check", "--quiet", "--all-targets", "--message-format", "short"] }];
    case "go":
      return [{ program: "go", args: ["vet", "./..."] }];
    case "python": {
      const own = nearest(".venv/bin/python", "venv/bin/python", ".venv/Scripts/python.exe");
      const names = files
        .filter((file) => file.endsWith(".py") && isWithin(folder, file) && !isSpecimen(folder, file))
        .map((file) => path.relative(folder, file));
      const program = own ?? (process.platform === "win32" ? "python" : "python3");
      return [{ program, args: ["-I", "-S", "-W", "ignore", "-c", COMPILE, ...names] }];
    }
    case "configured":
      return config.commands.check ? [{ program: config.commands.check, args: [], shell: true }] : [];
  }
}

/** A `tsconfig.json` with no files of its own, as Vite writes it, stands for those that it refers to. */
export function tsProjects(folder: string): string[] {
  const { files, include, references } = asObject(parse(readText(path.join(folder, "tsconfig.json")) ?? ""));
  const parts = asArray(references)
    .flatMap((reference) => asString(asObject(reference).path) ?? [])
    .filter((part) => isWithin(folder, path.resolve(folder, part)));
  const isEmpty = Array.isArray(files) && files.length === 0 && asArray(include).length === 0;
  return isEmpty && parts.length > 0 ? parts : ["tsconfig.json"];
}
