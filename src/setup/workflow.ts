import fs from "node:fs";
import path from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { UserError } from "../core/errors.ts";
import { displayPath, packagePath } from "../core/paths.ts";
import type { Site } from "../hosts/installer.ts";
import type { OwnFile } from "./artifact.ts";
import type { Scope } from "./scope.ts";

/** GitHub reads workflows only at the top of a repository, so each project below it has a file of its own there. */
export function workflowPlaces({ project }: Scope): string[] {
  if (!project) return [];
  const top = project.repository?.root ?? project.root;
  const words = ["vibelock", ...(displayPath(top, project.root).match(/[\p{L}\p{N}_]+/gu) ?? [])];
  return [path.join(top, ".github", "workflows", `${words.join("-")}.yml`)];
}

/** The GitHub Actions workflow that runs the merge gate, if the install asks for one. */
export function planWorkflow({ scope, installation }: Site): OwnFile[] {
  if (!installation.ci) return [];
  const folder = displayPath(scope.project?.repository?.root ?? scope.root, scope.root) || ".";
  if (folder.includes("${{")) throw new UserError(`${folder}: GitHub would read this folder's name as an expression.`);
  const text = fs
    .readFileSync(packagePath("templates", "ci", "github.yml"), "utf8")
    .replace("{{version}}", manifest.version)
    .replace('"{{folder}}"', () => JSON.stringify(folder));
  return workflowPlaces(scope).map((file) => ({ kind: "own", path: file, text }));
}
