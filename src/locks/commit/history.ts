import type { Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";
import { changesBetween } from "../../git/changes.ts";
import type { Repository } from "../../git/repository.ts";
import { sizeLimitOf } from "../marker.ts";
import { LockDiff } from "./diff.ts";

/** Compares any two versions of a project, each pair once. */
export class History {
  readonly project: Project;
  readonly repository: Repository;
  readonly #diffs = new Map<string, LockDiff>();

  constructor(project: Project) {
    if (!project.repository) {
      throw new UserError(`${oneLine(project.root)} is not in a git repository, so there is no change to check.`);
    }
    this.project = project;
    this.repository = project.repository;
  }

  /** `to` is a commit, `INDEX` or `WORKING_TREE`. */
  diff(from: string, to: string): LockDiff {
    const key = `${from} ${to}`;
    const diff =
      this.#diffs.get(key) ??
      new LockDiff(from === to ? [] : changesBetween(this.repository.root, this.project.root, from, to, sizeLimitOf));
    this.#diffs.set(key, diff);
    return diff;
  }
}
