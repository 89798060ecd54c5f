import fs from "node:fs";
import path from "node:path";
import { listFiles } from "../check/files.ts";
import type { Project } from "../config/project.ts";
import { skipByName } from "../guards/skip.ts";
import { languageOf } from "../syntax/languages.ts";
import { type Commands, detectCommands } from "./commands.ts";
import { frameworksIn } from "./frameworks.ts";
import { type Manifest, readManifests } from "./manifests.ts";
import { nodeManager, pythonManager } from "./package-manager.ts";
import type { Preset } from "./presets.ts";

export interface Detected {
  /** The most used first. */
  languages: string[];
  frameworks: string[];
  packageManagers: string[];
  commands: Commands;
  /** Whether a folder below the root has commands of its own. */
  hasPackages: boolean;
  /** The one that fits best. */
  preset: Preset;
}

/** Samples and documentation have manifests and languages of their own, which are not the project's. */
const ASIDE = /(^|\/)(\.[^/]+|_*(tests?|e2e|fixtures?|testdata|examples?|samples?|docs?|templates?|benchmarks?)_*)\//;
const DEEPEST_MANIFEST = 4;
/** Below this share of the source files, a language is a stray script. */
const LEAST_SHARE = 0.03;

/** Languages that have no code guards. */
const OTHER_LANGUAGES: Record<string, string> = {
  ".html": "html",
  ".java": "java",
  ".kt": "kotlin",
  ".rb": "ruby",
  ".php": "php",
  ".cs": "csharp",
  ".swift": "swift",
  ".c": "c",
  ".cc": "cpp",
  ".cpp": "cpp",
};

const MANAGERS = { node: nodeManager, python: pythonManager, go: () => "go", rust: () => "cargo" };

/** Only reads files. Every name in the result is one of vibelock's own, never a manifest's text. */
export function detect(project: Project): { detected: Detected; warnings: string[] } {
  const { root } = project;
  const files = listFiles(project, [root]).filter((file) => !ASIDE.test(file) && !skipByName(file, 0));
  // Git also lists files that were deleted and not yet staged.
  const shallow = files.filter(
    (file) => file.split("/").length <= DEEPEST_MANIFEST && fs.existsSync(path.join(root, file)),
  );
  const { manifests, warnings } = readManifests(root, shallow);
  const languages = languagesIn(files);
  const detected = {
    languages,
    frameworks: frameworksIn(manifests).map(({ name }) => name),
    packageManagers: [
      ...new Set(manifests.map(({ ecosystem, folder }) => MANAGERS[ecosystem](path.join(root, folder)))),
    ],
    commands: detectCommands(root),
    hasPackages: manifests.some(
      ({ folder }) => folder !== "." && Object.keys(detectCommands(path.join(root, folder))).length > 0,
    ),
    preset: presetFor(manifests, files, languages),
  };
  return { detected, warnings };
}

function languagesIn(files: string[]): string[] {
  const names = files.flatMap((file) => {
    const language = languageOf(file) ?? OTHER_LANGUAGES[path.extname(file).toLowerCase()] ?? [];
    return language === "tsx" ? "typescript" : language;
  });
  return [...new Set(names)]
    .map((name) => ({ name, count: names.filter((other) => other === name).length }))
    .filter(({ count }) => count >= names.length * LEAST_SHARE)
    .sort((a, b) => b.count - a.count)
    .map(({ name }) => name);
}

function presetFor(manifests: Manifest[], files: string[], languages: string[]): Preset {
  const atRoot = manifests.filter(({ folder }) => folder === ".");
  const main = atRoot.length > 0 ? atRoot : manifests;
  // Packages below a root manifest that names no workspace are mostly entry points or tools of that one package.
  const isSeveral = new Set(main.map(({ folder }) => folder)).size > 1;
  const hasWorkspaceTool = ["lerna.json", "nx.json", "rush.json"].some((file) => files.includes(file));
  if (isSeveral || hasWorkspaceTool || main.some(({ isWorkspace }) => isWorkspace)) return "monorepo";
  const isPage = (file: string): boolean => /^((public|src)\/)?index\.html$/.test(file);
  const isSite = files.some(isPage) && languages.every((name) => /^(html|javascript|typescript)$/.test(name));
  return frameworksIn(main).find(({ preset }) => preset)?.preset ?? (isSite ? "static-frontend" : "generic");
}
