import type { Topic } from "./source.ts";

/** Hosts read front matter line by line rather than as YAML, so values are written plainly. */
export function withFrontMatter(lines: string[], body: string): string {
  return lines.length === 0 ? body : `---\n${lines.join("\n")}\n---\n\n${body}`;
}

/** The format of Claude Code. */
export function scopedByPaths({ paths, body }: Topic): string {
  return withFrontMatter(["paths:", ...paths.map((glob) => `  - "${glob}"`)], body);
}

/** The index as a topic, for hosts whose always-on text is a rule file like any other. */
export function indexTopic(body: string): Topic {
  return { name: "index", description: "How to work in this project", paths: [], body };
}
