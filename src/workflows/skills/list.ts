import path from "node:path";
import { parseDocument } from "yaml";
import type { Project } from "../../config/project.ts";
import { attempt } from "../../core/errors.ts";
import { listFolder, readText, statOf } from "../../core/files.ts";
import { asString, isObject, type JsonObject } from "../../core/json.ts";
import { realPath } from "../../core/paths.ts";
import { oneLine, withLineEnds } from "../../core/text.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { authorOf } from "../../setup/formats/stamp.ts";
import { scopeOf, userScope } from "../../setup/scope.ts";
import { skillPlaces } from "./places.ts";

export const SKILL_FILE = "SKILL.md";

export interface SkillText {
  text: string;
  /** The front matter, or why there is none. */
  fields: JsonObject | string;
  body: string;
}

export interface Skill extends SkillText {
  /** Its folder's name, by which hosts list it. */
  name: string;
  description: string;
  scope: "project" | "user";
  file: string;
  agents: string[];
}

export function parseSkill(raw: string): SkillText {
  const text = withLineEnds(raw, "\n");
  const [whole, head = ""] =
    /^---[ \t]*\n((?:(?!^---[ \t]*$).)*)^---[ \t]*$/ms.exec(text.startsWith("---") ? text : "") ?? [];
  if (!whole || !text.startsWith(whole))
    return { text, fields: "It does not start with front matter between --- lines.", body: text };
  const document = parseDocument(head);
  const fields: unknown = attempt(() => document.toJS());
  const error = document.errors[0]?.message.split(" at line")[0] ?? (isObject(fields) ? undefined : "it has no keys");
  const body = text.slice(whole.length);
  return { text, body, fields: error || !isObject(fields) ? `Its front matter is not valid YAML: ${error}.` : fields };
}

/** The project's skills and the user's, without vibelock's own commands. Links and exact copies count once. */
export function listSkills(project: Project): Skill[] {
  const skills = new Map<string, Skill>();
  for (const [scope, places] of [
    ["project", skillPlaces(scopeOf(project))],
    ["user", skillPlaces(userScope())],
  ] as const) {
    for (const { folder, agents } of places) {
      for (const name of listFolder(folder).sort()) {
        const file = path.join(folder, name, SKILL_FILE);
        if (!attempt(() => statOf(file))) continue;
        const skill = parseSkill(attempt(() => readText(file)) ?? "");
        if (authorOf(skill.text) !== "user") continue;
        const key = `${name}\0${skill.text}`;
        const description = oneLine(
          redactSecrets(asString(isObject(skill.fields) && skill.fields.description) ?? ""),
          1024,
        );
        const known = skills.get(key) ?? { ...skill, name, description, scope, file, agents: [] };
        const isOriginal = known.scope === scope && realPath(known.file) === file;
        skills.set(key, { ...known, ...(isOriginal && { file }), agents: [...new Set([...known.agents, ...agents])] });
      }
    }
  }
  return [...skills.values()];
}
