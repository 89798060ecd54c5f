import fs from "node:fs";
import { parse } from "yaml";
import { asArray, asObject, asString } from "../core/json.ts";
import { packagePath } from "../core/paths.ts";

/** One file of `rules/`. */
export interface Topic {
  name: string;
  description: string;
  /** The files that it is about. Without any, it applies everywhere. */
  paths: string[];
  body: string;
}

export interface Rules {
  /** The always-on summary. `details` says where this host's copy of the topics is. */
  index(details: string): string;
  topics: Topic[];
}

const INDEX = "index.md";

/** `memory` is added to the index. */
export function loadRules(memory = ""): Rules {
  const read = (file: string): string => fs.readFileSync(packagePath("rules", file), "utf8");
  const files = fs.readdirSync(packagePath("rules")).filter((file) => file.endsWith(".md") && file !== INDEX);
  return {
    index: (details) => read(INDEX).replace("{{details}}", () => `\`${details}\``) + memory,
    topics: files.sort().map((file) => parseTopic(file.slice(0, -".md".length), read(file))),
  };
}

function parseTopic(name: string, text: string): Topic {
  const [, frontMatter = "", body = text] = /^---\n([\s\S]*?)\n---\n+([\s\S]*)$/.exec(text) ?? [];
  const { description, paths } = asObject(parse(frontMatter));
  return { name, description: asString(description) ?? name, paths: asArray(paths).map(String), body };
}
