import fs from "node:fs";
import { parse } from "yaml";
import type { Project } from "../config/project.ts";
import { asObject, asString } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";
import { globsOf, isLanguage, projectLanguages } from "./languages.ts";

/** One file of `rules/`. */
export interface Topic {
  name: string;
  description: string;
  /** Set if only projects in that language get it. */
  language?: string;
  /** The files that load it. Without any, it is read on demand. */
  paths: string[];
  body: string;
}

export interface Rules {
  /** The always-on summary. `places` say where this host's copy of the topics is. */
  index(...places: string[]): string;
  topics: Topic[];
}

const INDEX = "index.md";

/** `memory` is added to the index. */
export function loadRules(memory = ""): Rules {
  const read = (file: string): string => fs.readFileSync(packagePath("rules", file), "utf8");
  const files = fs.readdirSync(packagePath("rules")).filter((file) => file.endsWith(".md") && file !== INDEX);
  return {
    index: (...places) =>
      read(INDEX).replace("{{details}}", () => places.map((place) => `\`${place}\``).join(" and ")) + memory,
    topics: files.sort().map((file) => parseTopic(file.slice(0, -".md".length), read(file))),
  };
}

/** The rules to install. A global install, and a project with no source yet, may meet any language. */
export function rulesFor(project: Project | undefined, memory?: string): Rules {
  const used = project ? projectLanguages(project) : [];
  const { index, topics } = loadRules(memory);
  return { index, topics: topics.filter(({ language }) => !language || used.length === 0 || used.includes(language)) };
}

function parseTopic(name: string, text: string): Topic {
  const [, frontMatter = "", body = text] = /^---\n([\s\S]*?)\n---\n+([\s\S]*)/.exec(text) ?? [];
  const fields = asObject(parse(frontMatter));
  const topic = { name, description: asString(fields.description) ?? name, body };
  const scope = asString(fields.scope);
  if (scope === undefined) return { ...topic, paths: [] };
  if (scope === "code") return { ...topic, paths: globsOf() };
  if (isLanguage(scope)) return { ...topic, language: scope, paths: globsOf(scope) };
  throw new Error(`rules/${name}.md: the scope "${scope}" is neither "code" nor a language.`);
}
