import fs from "node:fs";
import path from "node:path";
import { listFolder, makePrivateFolder, readText, writeAtomically } from "../core/files.ts";
import { packagePath, vibelockHome } from "../core/paths.ts";
import { quoteWords } from "../shell/quote.ts";

/** A hook is over before V8's four helper threads would repay their start. */
const HOOK_OPTIONS = "--v8-pool-size=1 ";

export function launcherPath(name: string): string {
  return path.join(vibelockHome(), "bin", name);
}

/** The runtimes that the launchers start: one, unless a setup was cut short. */
export function launchedRuntimes(): string[] {
  const texts = listFolder(launcherPath("")).map((name) => readText(launcherPath(name)) ?? "");
  return [...new Set(texts.flatMap((text) => /runtime[\\/]([\w.+-]+)[\\/]dist/.exec(text)?.[1] ?? []))];
}

/** A file from `hooks/`, with each `{{name}}` replaced. The caller quotes values for the template's language. */
export function fillTemplate(name: string, values: Record<string, string>): string {
  const template = fs.readFileSync(packagePath("hooks", name), "utf8");
  return template.replace(/\{\{(\w+)\}\}/g, (placeholder, key: string) => values[key] ?? placeholder);
}

/** Points `bin/` at the runtime called `runtime`. These names are what installed hooks and commands call. */
export function writeLaunchers(runtime: string): void {
  const posix = (text: string): string => quoteWords([text.split(path.sep).join("/")]);
  // The usual place follows $HOME, so that a home folder can be moved or mounted elsewhere.
  const home = process.env.VIBELOCK_HOME ? posix(vibelockHome()) : "$HOME/.vibelock";
  const sh = (entry: string): string =>
    fillTemplate("launcher.sh", {
      runtime,
      entry,
      options: entry === "hook" ? HOOK_OPTIONS : "",
      home,
      node: posix(process.execPath),
    });
  const cmd = (entry: string): string =>
    fillTemplate("launcher.cmd", { runtime, entry, node: process.execPath.replaceAll("%", "%%") }).replaceAll(
      "\n",
      "\r\n",
    );
  const launchers = {
    vibelock: sh("cli"),
    "vibelock-hook": sh("hook"),
    "vibelock-hook.cjs": `require("../runtime/${runtime}/dist/hook.cjs");\n`,
    "vibelock.cjs": `require("../runtime/${runtime}/dist/cli.cjs");\n`,
    ...(process.platform === "win32" && { "vibelock.cmd": cmd("cli"), "vibelock-hook.cmd": cmd("hook") }),
  };
  makePrivateFolder(launcherPath(""));
  for (const [name, text] of Object.entries(launchers)) writeAtomically(launcherPath(name), text, 0o755);
}
