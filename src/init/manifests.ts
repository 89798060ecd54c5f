import path from "node:path";
import { parse as parseToml } from "smol-toml";
import { messageOf } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { asArray, asObject, isObject } from "../core/json.ts";
import { oneLine } from "../core/text.ts";

export type Ecosystem = "node" | "python" | "go" | "rust";

interface Contents {
  /** What the program needs in order to run. */
  dependencies: string[];
  devDependencies?: string[];
  isWorkspace?: boolean;
}

export interface Manifest extends Contents {
  ecosystem: Ecosystem;
  /** Relative to the project, and "." for its root. */
  folder: string;
}

const keysOf = (table: unknown): string[] => Object.keys(asObject(table));

function packageJson(text: string): Contents {
  const data: unknown = JSON.parse(text);
  if (!isObject(data)) throw new Error("expected a JSON object");
  const odd = ["scripts", "dependencies", "devDependencies"].find((key) => data[key] && !isObject(data[key]));
  if (odd) throw new Error(`expected "${odd}" to be an object`);
  // A library's site generator builds its documentation, and says nothing of what the library is.
  const isPublished = data.private !== true && ["exports", "bin", "files"].some((key) => key in data);
  return {
    dependencies: keysOf(data.dependencies),
    devDependencies: isPublished ? [] : keysOf(data.devDependencies),
    isWorkspace: asArray(asObject(data.workspaces).packages ?? data.workspaces).length > 0,
  };
}

function requirements(lines: unknown[]): Contents {
  return { dependencies: lines.flatMap((line) => /^[a-z][\w.-]*/.exec(String(line).trim().toLowerCase()) ?? []) };
}

function pyproject(text: string): Contents {
  const { project, tool } = parseToml(text);
  const { poetry, uv } = asObject(tool);
  const declared = [...asArray(asObject(project).dependencies), ...keysOf(asObject(poetry).dependencies)];
  return { ...requirements(declared), isWorkspace: isObject(asObject(uv).workspace) };
}

function setupPy(text: string): Contents {
  const list = /install_requires\s*=\s*\[((?:"[^"]*"|'[^']*'|[^\]"'])*)/.exec(text)?.[1] ?? "";
  return requirements(list.split(/["']/));
}

function setupCfg(text: string): Contents {
  return requirements(/^install_requires[ \t]*=(.*(?:\n[ \t].*)*)/m.exec(text)?.[1]?.split("\n") ?? []);
}

function cargo(text: string): Contents {
  const { dependencies, workspace } = parseToml(text);
  return {
    dependencies: [...keysOf(dependencies), ...keysOf(asObject(workspace).dependencies)],
    isWorkspace: asArray(asObject(workspace).members).length > 0,
  };
}

function goMod(text: string): Contents {
  const direct = text.matchAll(/^(?:require)?[ \t]*(\S+)[ \t]+v\d(?!.*\/\/ indirect)/gm);
  return { dependencies: [...direct].map(([, module = ""]) => module.replace(/\/v\d+$/, "")) };
}

const READERS = new Map<string, [Ecosystem, (text: string) => Contents]>([
  ["package.json", ["node", packageJson]],
  // pnpm also keeps the settings of a single package in this file.
  ["pnpm-workspace.yaml", ["node", (text) => ({ dependencies: [], isWorkspace: /^packages\s*:/m.test(text) })]],
  ["pyproject.toml", ["python", pyproject]],
  ["requirements.txt", ["python", (text) => requirements(text.split("\n"))]],
  ["Pipfile", ["python", (text) => requirements(keysOf(parseToml(text).packages))]],
  ["setup.py", ["python", setupPy]],
  ["setup.cfg", ["python", setupCfg]],
  ["Cargo.toml", ["rust", cargo]],
  ["go.mod", ["go", goMod]],
  ["go.work", ["go", () => ({ dependencies: [], isWorkspace: true })]],
]);

/** Reads those of `files` that are manifests. A broken one yields a warning, and still shows its ecosystem. */
export function readManifests(root: string, files: string[]): { manifests: Manifest[]; warnings: string[] } {
  const warnings: string[] = [];
  const manifests = files.flatMap((file): Manifest[] => {
    const reader = READERS.get(path.posix.basename(file));
    if (!reader) return [];
    const [ecosystem, read] = reader;
    const place = { ecosystem, folder: path.posix.dirname(file) };
    try {
      const text = readText(path.join(root, file));
      if (text === undefined) throw new Error("not a text file");
      return [{ ...place, ...read(text.replace(/\r\n?/g, "\n")) }];
    } catch (error) {
      const cause = oneLine(messageOf(error).split("\n", 1).join(), 120);
      warnings.push(`${oneLine(file)} could not be read (${cause}), so frameworks or commands may be missing.`);
      return [{ ...place, dependencies: [] }];
    }
  });
  return { manifests, warnings };
}
