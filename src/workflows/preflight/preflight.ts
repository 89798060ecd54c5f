import path from "node:path";
import type { Progress } from "../../check/pool.ts";
import { contextFor } from "../../check/run.ts";
import { scan } from "../../check/scan.ts";
import { enforcedIn } from "../../config/installation.ts";
import type { Project } from "../../config/project.ts";
import { readContract } from "../../contract/store.ts";
import type { Finding } from "../../core/finding.ts";
import { groupedBy } from "../../core/group.ts";
import { plural } from "../../core/text.ts";
import { wholeIndex } from "../../index/whole.ts";
import { commandLimits, testsFirst } from "./commands.ts";
import type { Constraint, Survey } from "./constraint.ts";
import { layerLimits, lockLimits, protectedLimits, scopeLimits } from "./limits.ts";
import { reachOf } from "./reach.ts";
import { reuseLimits } from "./reuse.ts";
import { importEdges, neighboursOf, userLimits } from "./users.ts";
import { verifierFor } from "./verifier.ts";

export interface PreflightRequest {
  task?: string;
  /** Leave nothing out. */
  all?: boolean;
  onProgress?: Progress;
}

export interface Preflight {
  paths: { existing: string[]; planned: string[]; files: number };
  /** `more` counts the evidence that was left out. */
  constraints: (Constraint & { id: string; more: number })[];
  /** How many constraints of each kind were left out. */
  omitted: Record<string, number>;
}

const MOST_OF_A_KIND = 5;
const MOST_EVIDENCE = 5;

/** Only reads: it runs none of the project's commands. */
export async function preflight(
  project: Project,
  paths: string[],
  cwd: string,
  request: PreflightRequest = {},
): Promise<Preflight> {
  const context = await contextFor(project);
  const contract = readContract(project);
  const reach = reachOf(project, paths, cwd);
  let index = wholeIndex(context, new Map());
  const { reports } = await scan(
    reach.existing.map((file) => path.resolve(project.root, file)),
    { ...context, withNotes: false },
    {
      deep: false,
      baseline: true,
      dlp: enforcedIn(project).dlp,
      onProgress: request.onProgress,
      onIndex: (whole) => {
        index = whole;
      },
    },
  );
  const survey: Survey = { ...context, reach, index, verifier: verifierFor(project, reach, cwd) };
  const edges = importEdges(index);
  const neighbours = neighboursOf(survey, edges);
  const constraints = [
    ...scopeLimits(survey, contract),
    ...lockLimits(survey, neighbours),
    ...protectedLimits(survey, neighbours),
    ...(await layerLimits(survey)),
    ...commandLimits(survey, contract),
    ...testsFirst(survey),
    ...userLimits(survey, edges),
    ...reuseLimits(survey, edges, request.task ?? contract?.task),
    ...findingLimits(
      survey,
      reports.flatMap(({ findings }) => findings),
    ),
  ];
  const { existing, planned, files } = reach;
  return { paths: { existing, planned, files: files.length }, ...bounded(constraints, request.all) };
}

function findingLimits({ verifier }: Survey, findings: Finding[]): Constraint[] {
  const hasError = (group: Finding[]): number => Number(group.some(({ severity }) => severity === "error"));
  return [...groupedBy(findings, ({ rule }) => rule)]
    .sort(([, a], [, b]) => hasError(b) - hasError(a) || b.length - a.length)
    .map(([rule, group]) => ({
      kind: "finding",
      confidence: "high",
      text: `${rule} has ${plural(group.length, "finding")} here today: add none. The first: ${group[0]?.message}`,
      evidence: group.map(({ file, line }) => `${file}:${line}`),
      verify: verifier.gate(rule) ?? verifier.check(rule),
    }));
}

/** IDs count within a kind, so that `--all` shows the same ones. */
function bounded(constraints: Constraint[], all = false): Omit<Preflight, "paths"> {
  const kinds = [...groupedBy(constraints, ({ kind }) => kind)];
  const [most, mostEvidence] = all ? [Infinity, Infinity] : [MOST_OF_A_KIND, MOST_EVIDENCE];
  return {
    constraints: kinds.flatMap(([kind, group]) =>
      group.slice(0, most).map((constraint, at) => ({
        id: `${kind}-${at + 1}`,
        ...constraint,
        evidence: constraint.evidence.slice(0, mostEvidence),
        more: Math.max(0, constraint.evidence.length - mostEvidence),
      })),
    ),
    omitted: Object.fromEntries(kinds.flatMap(([kind, { length }]) => (length > most ? [[kind, length - most]] : []))),
  };
}
