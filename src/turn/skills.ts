import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, readText, statOf, writePrivately } from "../core/files.ts";
import { fingerprint } from "../core/hash.ts";
import { asObject, tryParseJson } from "../core/json.ts";
import { displayPath, userHome } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";

const HOST_FOLDERS = [
  ".claude",
  ".agents",
  ".codex",
  ".cursor",
  ".devin",
  ".cline",
  ".clinerules",
  ".gemini",
  ".opencode",
  ".github",
  ".roo",
];
const MOST_SKILLS = 5;
const CONVERSATIONS_KEPT = 200;

/** A file in the project's root, and how a skill speaks of what it shows. */
const SIGNS: [file: RegExp, topic: RegExp][] = [
  [/^package\.json$/, /\b(?:javascript|node\.?js)\b/i],
  [/^tsconfig.*\.json$/, /\btypescript\b/i],
  [/^(?:pyproject\.toml|setup\.py|requirements.*\.txt)$/, /\bpython\b/i],
  [/^go\.(?:mod|work)$/, /\b[Gg]olang\b|^go-|[a-z,] Go\b/],
  [/^Cargo\.toml$/, /\brust\b/i],
  [/^Gemfile$/, /\bruby\b/i],
  [/^(?:pom\.xml|build\.gradle(?:\.kts)?)$/, /\b(?:java|kotlin)\b/i],
  [/^dbt_project\.yml$/, /\bdbt\b/i],
  [/^(?:Dockerfile|(?:docker-)?compose\.ya?ml)$/, /\bdocker\b/i],
  [/^next\.config\./, /\bnext\.?js\b/i],
  [/\.tf$/, /\bterraform\b/i],
];

/** A line that names the installed skills that match the project, the first time that a conversation asks. */
export function skillsBriefing(project: Project, conversation = ""): string | undefined {
  const file = path.join(project.stateDir, "skills-named-v1");
  const briefed = readText(file)?.split("\n") ?? [];
  if (briefed.includes(fingerprint(conversation))) return undefined;
  attempt(() => writePrivately(file, [...briefed, fingerprint(conversation)].slice(-CONVERSATIONS_KEPT).join("\n")));
  const named = [...matchingSkills(project.root)]
    .slice(0, MOST_SKILLS)
    .map(([name, skill]) => `${oneLine(name, 64)} (${oneLine(displayPath(project.root, skill))})`);
  return named.length > 0
    ? `Skills that match this project, to read when a task calls for one: ${named.join(", ")}.`
    : undefined;
}

function matchingSkills(root: string): Map<string, string> {
  const names = listFolder(root);
  const topics = SIGNS.filter(([sign]) => names.some((name) => sign.test(name))).map(([, topic]) => topic);
  const dependencies = dependenciesOf(root);
  const skills = new Map<string, string>();
  for (const folder of [root, userHome()].flatMap((base) =>
    HOST_FOLDERS.map((host) => path.join(base, host, "skills")),
  )) {
    for (const name of listFolder(folder).filter((one) => !skills.has(one) && !/^(?:vibelock|vl)\b/.test(one))) {
      const file = path.join(folder, name, "SKILL.md");
      if (!statOf(file)) continue;
      const header = /^---\r?\n([\s\S]*?)\n---/.exec(attempt(() => readText(file)) ?? "")?.[1] ?? "";
      if (/^disable-model-invocation: *true/m.test(header)) continue;
      // Packages have names such as "requests", so only a skill's own name is compared with them.
      const isForDependency = dependencies.some((dependency) => `-${name}-`.includes(`-${dependency}-`));
      if (isForDependency || topics.some((topic) => topic.test(`${name}\n${header}`))) skills.set(name, file);
    }
  }
  return skills;
}

function dependenciesOf(root: string): string[] {
  const text = (name: string): string => readText(path.join(root, name)) ?? "";
  const { dependencies, devDependencies } = asObject(tryParseJson(text("package.json")));
  return [
    ...Object.keys({ ...asObject(dependencies), ...asObject(devDependencies) }),
    ...(text("requirements.txt").match(/^\w[\w-]*/gm) ?? []),
    ...(text("pyproject.toml").match(/(?<=")\w[\w-]*(?=(?:\[[\w,]+\])? *[<>=~]=)/g) ?? []),
  ].map((name) => name.toLowerCase());
}
