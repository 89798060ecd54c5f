import fs from "node:fs";
import { packagePath } from "../core/paths.ts";

export interface SlashCommand {
  /** `vibelock`, or `vl` for an alias. */
  group: string;
  name: string;
  description: string;
  argumentHint: string;
  isAlias: boolean;
  body: string;
}

export interface Subagent {
  name: string;
  description: string;
  /** Tools and models go by Claude Code's names, which other hosts translate. */
  tools: string[];
  model: string;
  body: string;
}

export interface Prompts {
  commands: SlashCommand[];
  subagents: Subagent[];
}

interface Source {
  name: string;
  body: string;
  field(key: string): string;
}

let loaded: Prompts | undefined;

/** The contents of `commands/` and `agents/`. */
export function loadPrompts(): Prompts {
  loaded ??= { commands: readCommands(), subagents: readFolder("agents").map(subagentIn) };
  return loaded;
}

function readCommands(): SlashCommand[] {
  const commands = readFolder("commands/vibelock").map(({ name, body, field }) => ({
    group: "vibelock",
    name,
    description: field("description"),
    argumentHint: field("argument-hint"),
    isAlias: false,
    body: withTemplates(body),
  }));
  // An alias repeats the text, as no host lets one command stand for another.
  const aliases = readFolder("commands/vl").map(({ name, field }) => {
    const target = commands.find((command) => command.name === field("alias-of"));
    if (!target) throw new Error(`commands/vl/${name}.md is an alias of no command.`);
    return { ...target, group: "vl", name, description: `Short for vibelock ${target.name}`, isAlias: true };
  });
  return [...commands, ...aliases];
}

function subagentIn({ name, body, field }: Source): Subagent {
  return { name, description: field("description"), tools: field("tools").split(", "), model: field("model"), body };
}

/** A line `{{file}}` stands for that file in `templates/`. */
function withTemplates(body: string): string {
  const fence = "````";
  return body.replace(/^\{\{(.+)\}\}$/gm, (_line, file: string) =>
    [`${fence}markdown`, read("templates", file).trim(), fence].join("\n"),
  );
}

function readFolder(folder: string): Source[] {
  const files = fs.readdirSync(packagePath(folder)).filter((file) => file.endsWith(".md"));
  return files.sort().map((file) => {
    const [, head = "", body = ""] = /^---\n(.*?)\n---\n+(.*)/s.exec(read(folder, file)) ?? [];
    const field = (key: string): string => {
      const value = new RegExp(`^${key}: "?(.+?)"?$`, "m").exec(head)?.[1];
      if (value === undefined) throw new Error(`${folder}/${file} has no ${key}.`);
      return value;
    };
    return { name: file.slice(0, -".md".length), body, field };
  });
}

function read(folder: string, file: string): string {
  return fs.readFileSync(packagePath(folder, file), "utf8").replaceAll("\r\n", "\n");
}
