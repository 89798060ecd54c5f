import path from "node:path";
import { type Config, configuredLevel } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import { statOf } from "../core/files.ts";
import { displayPath } from "../core/paths.ts";
import { oneLine } from "../core/text.ts";
import { readBlobs } from "../git/objects.ts";
import { git, gitPaths } from "../git/run.ts";
import { isSetUpHere } from "../setup/consent.ts";
import { newErrors } from "./check.ts";
import type { Versions } from "./copy.ts";
import { isSource, keyOf, type Package, packageOf } from "./packages.ts";
import { problemOnce, RULE, reportable, titleOf } from "./report.ts";
import { unshownSiblings } from "./siblings.ts";

const MOST_SHOWN = 20;
const RAW_ENTRY = /:(\d+) (\d+) (\w+) \w+ [A-Z]\0([^\0]+)\0/g;

/** Builds what is staged, and compares it with `HEAD`. `covers` takes an absolute path. */
export async function checkStagedBuild(
  { project, config, covers }: { project: Project; config: Config; covers(file: string): boolean },
  deadline: number,
): Promise<{ notices: string[]; refused: boolean }> {
  const result = { notices: [] as string[], refused: false };
  if (!project.repository || configuredLevel(config, RULE) === "off") return result;
  const { root: top, gitDir } = project.repository;
  const staged = differences(top, ["diff", "--cached"]);
  const targets = new Map<string, Package>();
  for (const file of staged.keys()) {
    const target = covers(file) ? packageOf(file, project.root, config) : undefined;
    if (target) targets.set(keyOf(target), target);
  }
  if (targets.size === 0) return result;
  if (!isSetUpHere(project)) {
    const place = oneLine(displayPath(top, project.root), 80) || "this folder";
    return {
      notices: [`The build was not checked. Run \`vibelock setup\` in ${place} to turn that on.`],
      refused: false,
    };
  }

  const before = contentsOf(top, staged);
  const after = contentsOf(top, differences(top, ["diff"]));
  for (const name of gitPaths(top, ["ls-files", "-z", "--others", "--exclude-standard"])) {
    const file = path.join(top, name);
    if (!name.includes("node_modules/") && isSource(file)) after.set(file, undefined);
  }
  // What a merge brings in is not its author's doing.
  const isMerge = statOf(path.join(gitDir, "MERGE_HEAD")) !== undefined;
  const late: string[] = [];
  for (const target of targets.values()) {
    const request = { project, config, target, before, after, deadline };
    const outcome = await newErrors(request);
    if ("problem" in outcome) {
      if (outcome.problem === "late") late.push(titleOf(request));
      else result.notices.push(...problemOnce(outcome, request));
      continue;
    }
    const errors = reportable(outcome.errors, request);
    const users = [...new Set(errors.map(({ file }) => file))].filter(Boolean);
    const changed = new Set([...before.keys(), ...after.keys()]);
    const mayImport = errors.length > 0 && (target.tool === "tsc" || target.tool === "configured");
    const unshown = mayImport ? unshownSiblings(top, target.folder, users, changed) : [];
    for (const [at, { file, line, message }] of errors.entries()) {
      const awaitsStaging = after.has(file) && !staged.has(file);
      const isLenient = configuredLevel(config, RULE, displayPath(project.root, file)) === "warning";
      result.refused ||= !isMerge && !awaitsStaging && !isLenient && unshown.length === 0;
      const place = file ? ` ${displayPath(top, file)}:${line}` : "";
      if (at < MOST_SHOWN)
        result.notices.push(oneLine(`${RULE}${place}: New from ${titleOf(request)}: ${message}`, 600));
    }
    if (errors.length > MOST_SHOWN) result.notices.push(`…and ${errors.length - MOST_SHOWN} more.`);
    if (unshown.length > 0) {
      const names = oneLine(unshown.map((one) => displayPath(top, one) || ".").join(", "), 200);
      result.notices.push(
        `These errors do not refuse the commit: ${names} has changes, and could not be built as staged.`,
      );
    }
  }
  if (result.refused)
    result.notices.push(
      "What is staged does not build. Mend it, or stage the files that it needs.",
      "If a file is not meant to build, list it under `ignore` in vibelock.yaml.",
    );
  if (late.length > 0) result.notices.push(`The build check had no time for ${late.join(", ")}.`);
  return result;
}

/** The regular files that differ, each with its blob on the older side, or "" if it is not there. */
function differences(top: string, command: string[]): Map<string, string> {
  const options = ["--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--ignore-submodules"];
  const entries = [
    ...git(top, [...command, ...options])
      .toString()
      .matchAll(RAW_ENTRY),
  ];
  return new Map(
    entries
      .filter(([, ...modes]) => modes.slice(0, 2).every((mode) => /^(?:100|000)/.test(mode)))
      .map(([, , , id = "", name = ""]) => [path.join(top, name), /[^0]/.test(id) ? id : ""]),
  );
}

function contentsOf(top: string, blobs: Map<string, string>): Versions {
  const ids = [...new Set(blobs.values())].filter(Boolean);
  const contents = new Map(readBlobs(top, ids).map((bytes, at) => [ids[at], bytes]));
  return new Map([...blobs].map(([file, id]) => [file, contents.get(id)]));
}
