import path from "node:path";
import { printable } from "../check/frame.ts";
import type { Progress } from "../check/pool.ts";
import { contextFor, runCheck } from "../check/run.ts";
import type { Scan } from "../check/tally.ts";
import type { Project } from "../config/project.ts";
import { oneLine } from "../core/text.ts";
import { LastRefusals, refusalIn } from "../events/refusals.ts";
import { collectStats, type Stats, type Summary } from "../events/stats.ts";
import { Grader } from "../grade/grade.ts";
import { covers, isActive, readGrants } from "../locks/grants.ts";
import { allLocks } from "../locks/list.ts";
import { pendingReviews } from "../locks/review.ts";
import { ruleCatalogue } from "../rules/catalogue.ts";
import { redactSecrets } from "../secrets/redact.ts";

/** These keep the page small in a project of any size. */
const MOST = { refusals: 30, locks: 100, proposals: 30, findings: 100, groups: 20, details: 3, characters: 400 };

/** The first of a list that may be very long. */
export interface Some<Item> {
  total: number;
  shown: Item[];
}

/** Also the shape of `report --json`. */
export type Report = Awaited<ReturnType<typeof collectReport>>;

export async function collectReport(project: Project, days: number, onProgress?: Progress) {
  const context = await contextFor(project);
  const grader = new Grader();
  const last = new LastRefusals(MOST.refusals);
  const stats = await collectStats(project.stateDir, days, undefined, {
    since: grader.since,
    visit(event, isInPeriod) {
      grader.add(event);
      if (isInPeriod) last.add(refusalIn(event, ""));
    },
  });
  const { total, decisions, duration_ms, daily, unreadable_lines } = stats;
  const refusals = last.oldestFirst();
  const scan = await runCheck([], { project: project.root, onProgress });
  const titles = new Map(ruleCatalogue(context.ownGuards).map(({ id, title }) => [id, title]));
  return fitToShare({
    schema: 1,
    project: path.basename(project.root) || project.root,
    time: new Date().toISOString(),
    days,
    setup: scan.compliance?.hooks ?? null,
    grade: grader.grade(context, unreadable_lines),
    runs: { total, decisions, duration_ms, daily, hooks: named(stats.hooks), hosts: named(stats.hosts) },
    rules: stats.rules.map((hits) => ({ ...hits, title: titles.get(hits.rule) ?? "" })),
    refusals: {
      total: decisions.deny + decisions.ask,
      shown: refusals.reverse().map(({ time, host, hook, tool, decision, rules, path, objections, resent }) => ({
        time,
        host,
        hook,
        tool,
        decision,
        path,
        resent,
        rules: rules.slice(0, MOST.groups),
        objections: objections.slice(0, MOST.details),
      })),
    },
    locks: some(locksOf(project, stats), MOST.locks),
    proposals: some(proposalsOf(project), MOST.proposals),
    findings: findingsOf(scan),
    unreadable_lines,
  });
}

function some<Item>(items: Item[], most: number): Some<Item> {
  return { total: items.length, shown: items.slice(0, most) };
}

function named(groups: Record<string, Summary>) {
  return Object.entries(groups)
    .slice(0, MOST.groups)
    .map(([name, summary]) => ({ name, ...summary }));
}

/** Those that need a look come first. `hits` is `null` outside the locks hit most, which are all that is counted. */
function locksOf(project: Project, stats: Stats) {
  const grants = readGrants(project).filter(isActive);
  return allLocks(project)
    .map((lock) => {
      const { id, file, line, endLine, reason } = lock;
      const hits = stats.locks.find((hit) => hit.lock === id && hit.file === file)?.count ?? null;
      return { id, file, line, endLine, reason, hits, unlocked: grants.some((grant) => covers(grant, lock)) };
    })
    .sort((a, b) => Number(b.unlocked) - Number(a.unlocked) || (b.hits ?? 0) - (a.hits ?? 0));
}

/** Newest first, and without their diffs: the page holds no source code. */
function proposalsOf(project: Project) {
  return pendingReviews(project)
    .reverse()
    .map(({ proposal: { id, time, origin, breaches, objections = [] }, state, changes }) => {
      const files = changes.map(({ file }) => file);
      const reasons = [
        ...breaches.map(({ lock, what }) => `This change ${what}.${lock.reason && ` The lock says: ${lock.reason}`}`),
        ...objections.map(({ rule, message }) => `${rule}: ${message}`),
      ];
      return { id, time, origin, state, files: some(files, MOST.details), reasons: reasons.slice(0, MOST.details) };
    });
}

function findingsOf({ reports, summary: { files, errors, warnings, skipped, baselined = 0 } }: Scan) {
  const errorsFirst = reports
    .flatMap(({ findings }) => findings)
    .sort((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  const counts = new Map<string, number>();
  for (const { rule } of errorsFirst) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const rules = [...counts].map(([rule, count]) => ({ rule, count })).sort((a, b) => b.count - a.count);
  return {
    ...some(errorsFirst, MOST.findings),
    rules: rules.slice(0, MOST.groups),
    errors,
    warnings,
    baselined,
    files,
    skipped: Object.values(skipped).reduce((sum, count) => sum + count, 0),
  };
}

/** Every string at any depth, so that no field can be forgotten. Secrets go first, as one cut short is hard to know. */
function fitToShare<Data>(data: Data): Data {
  const clean = (text: string): string => printable(oneLine(redactSecrets(text), MOST.characters));
  return JSON.parse(JSON.stringify(data, (_key, value: unknown) => (typeof value === "string" ? clean(value) : value)));
}
