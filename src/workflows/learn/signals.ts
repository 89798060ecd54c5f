import { configuredLevel } from "../../config/config.ts";
import { loadConfig } from "../../config/load.ts";
import type { Project } from "../../config/project.ts";
import { oneLine, plural } from "../../core/text.ts";
import { daysBack } from "../../events/days.ts";
import { quietingOf } from "../../events/quiet.ts";
import { readEvents } from "../../events/read.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { ROUTINE_RULES } from "../../turn/metrics.ts";
import { type BySubject, type Evidence, type Sighting, Sightings } from "./evidence.ts";
import { readTurns, type Turns } from "./turns.ts";

const MOST_OF_A_KIND = 5;

/** Also its shape in `learn --json`. */
export interface Signal {
  kind: "rule" | "bypass" | "lock" | "file" | "churn" | "unfinished" | "error";
  subject: string;
  summary: string;
  count: number;
  conversations: number;
  first: string;
  last: string;
  evidence: Sighting[];
  next: string;
}

export interface Lessons {
  schema: 1;
  days: number;
  events: number;
  turns: number;
  signals: Signal[];
  unreadable_lines: number;
}

/** What recurs in a project's log, the most widespread first. */
export async function findSignals(project: Project, days: number): Promise<Lessons> {
  const since = daysBack(days);
  const seen = new Sightings();
  let events = 0;
  const unreadable = await readEvents(project.stateDir, since, (event) => {
    events++;
    seen.add(event);
  });
  const turns = await readTurns(project.stateDir, since);
  const { config } = await loadConfig(project);
  // A rule that has been turned off since is settled.
  for (const byRule of [seen.rules, seen.bypassed, turns.rules])
    for (const rule of byRule.keys()) if (configuredLevel(config, rule) === "off") byRule.delete(rule);
  const signals = [...aboutRules(seen, project), ...aboutPlaces(seen, turns), ...aboutRuns(seen, turns)].sort(bySpread);
  return { schema: 1, days, events, turns: turns.total, signals, unreadable_lines: unreadable + turns.unreadable };
}

type Words = [summary: string, next: string];

function aboutRules({ rules, bypassed }: Sightings, project: Project): Signal[] {
  const bypasses = pick("bypass", bypassed, (rule, { count }) => {
    if (count < Math.max(2, (rules.get(rule)?.count ?? 0) / 10)) return undefined;
    return [
      `${rule} was silenced, or its refusal ignored`,
      quietingOf(rule, project)
        ? "If these were false alarms, narrow the rule or lower its level: vibelock stats gives the line. If not, mend the code."
        : "Agents lack a way round this. Find what they needed, and record the allowed way with vibelock remember.",
    ];
  });
  const repeats = pick("rule", rules, (rule, { count }) => {
    if (count < 3 || ROUTINE_RULES.includes(rule) || bypasses.some(({ subject }) => subject === rule)) return undefined;
    return [
      `${rule} keeps coming up`,
      `It is caught, but not prevented. Read vibelock explain ${rule}, and record this project's right way with vibelock remember.`,
    ];
  });
  return [...bypasses, ...repeats];
}

function aboutPlaces({ locks, files }: Sightings, turns: Turns): Signal[] {
  return [
    ...pick("lock", locks, (lock, { count, conversations }) =>
      count >= 3 || conversations.size >= 2
        ? [
            `Agents keep running into lock ${lock}`,
            "Make the lock's reason say where such a change belongs, or have its owner narrow it.",
          ]
        : undefined,
    ),
    ...pick("file", files, (file, { count, conversations, rules }) =>
      count >= 5 && conversations.size >= 2 && [...rules].filter((rule) => !ROUTINE_RULES.includes(rule)).length >= 3
        ? [
            `${file} draws objections from ${plural(rules.size, "rule")}`,
            "Agents copy what they see. Run vibelock check on it, and clean up or split it.",
          ]
        : undefined,
    ),
    // Many edits are ordinary work, unless the same file also went wrong.
    ...pick("churn", turns.churn, (file, { conversations }) =>
      (files.get(file)?.count ?? 0) >= (conversations.size >= 2 ? 1 : 3)
        ? [
            `${file} was reworked over and over, with ${plural(files.get(file)?.count ?? 0, "objection")}`,
            "If something about it was hard to find out, keep that as a skill: /vibelock:learn extract.",
          ]
        : undefined,
    ),
  ];
}

function aboutRuns({ rules, errors }: Sightings, turns: Turns): Signal[] {
  const unfinished = pick("unfinished", turns.rules, (rule, { count, conversations }) =>
    ROUTINE_RULES.includes(rule) && conversations.size >= 3 && count >= turns.editing / 3
      ? [
          `${rule} objected in ${count} of ${plural(turns.editing, "turn")} with edits`,
          "Record how to build and test a change here with vibelock remember, or as a skill.",
        ]
      : undefined,
  );
  return [
    ...unfinished.map((one) => ({ ...one, evidence: rules.get(one.subject)?.examples.map(shown) ?? one.evidence })),
    ...pick("error", errors, (host, { count }) =>
      count >= 3
        ? [`The hooks of ${host} could not judge`, "Those calls went unguarded. Run vibelock doctor."]
        : undefined,
    ),
  ];
}

/** `judge` words a subject that recurs enough to matter. */
function pick(
  kind: Signal["kind"],
  all: BySubject,
  judge: (subject: string, evidence: Evidence) => Words | undefined,
): Signal[] {
  const signals = [...all].flatMap(([subject, evidence]) => {
    const [summary, next] = judge(subject, evidence) ?? [];
    if (!summary || !next) return [];
    const { count, conversations, first, last, examples } = evidence;
    const figures = { count, conversations: conversations.size, first, last };
    return {
      kind,
      subject: safe(subject),
      summary: safe(summary),
      ...figures,
      evidence: examples.map(shown),
      next: safe(next),
    };
  });
  return signals.sort(bySpread).slice(0, MOST_OF_A_KIND);
}

const bySpread = (a: Signal, b: Signal): number => b.conversations - a.conversations || b.count - a.count;
const safe = (text: string): string => oneLine(redactSecrets(text), 400);
const shown = (one: Sighting): Sighting => ({
  ...one,
  file: one.file && safe(one.file),
  reason: one.reason && safe(one.reason),
});
