import path from "node:path";
import { atConfiguredLevels, configuredLevel } from "../config/config.ts";
import { matchesAny } from "../config/globs.ts";
import { readText, statOf } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { isSetUpHere } from "../setup/consent.ts";
import { quoteWords } from "../shell/quote.ts";
import { argumentsFor, runAction } from "../turn/run-action.ts";
import type { HookContext } from "./context.ts";
import { editedFiles } from "./edited-files.ts";
import { countInConversation } from "./recurring.ts";
import { afterCall } from "./watch/after-call.ts";
import { beforeCall } from "./watch/before-call.ts";

const RULE = "ACT-01";
/** For all the commands of one edit. Hosts end the hook at twice this. */
const TOTAL_MS = 60_000;
const OUTPUT_SHOWN = 600;

interface Job {
  file: string;
  argv: string[];
  limitMs: number;
}

/** Runs the config's `afterEdit` commands for the files that the call changed. */
export async function runEditActions(context: HookContext): Promise<Objection[]> {
  const { project, config } = context;
  const jobs = jobsFor(context);
  if (jobs.length === 0) return [];
  if (!isSetUpHere(project)) {
    sayOnce("afterEdit commands do not run until you run `vibelock setup` in this project.", context);
    return [];
  }
  const textOf = (file: string): string | undefined => readText(path.join(project.root, file));
  const before = new Map(jobs.map(({ file }) => [file, textOf(file)]));
  const objections = await underWatch(jobs, context);
  const rewritten = [...before].filter(([file, text]) => textOf(file) !== text).map(([file]) => file);
  if (rewritten.length > 0)
    context.brief(
      `The project's afterEdit command rewrote ${oneLine(rewritten.join(", "))}. Read it before you edit it again.`,
    );
  return atConfiguredLevels(config, objections);
}

function jobsFor(context: HookContext): Job[] {
  const { project, config } = context;
  const files = editedFiles(context).filter(
    (file) => statOf(path.join(project.root, file))?.isFile() && configuredLevel(config, RULE, file) !== "off",
  );
  return config.afterEdit.flatMap(({ paths, run, timeout }) => {
    // A command that names no file runs once for them all.
    const jobs = new Map<string, Job>();
    for (const file of files.filter((one) => matchesAny(paths, one))) {
      const argv = argumentsFor(run, file);
      if (argv) jobs.set(argv.join("\0"), { file, argv, limitMs: timeout * 1000 });
      else sayOnce(`afterEdit skipped ${file}, whose name would be read as an option.`, context);
    }
    return [...jobs.values()];
  });
}

/** The commands are a call of their own: a rewrite becomes the good state, unless it breaks a lock or a protected file. */
async function underWatch(jobs: Job[], context: HookContext): Promise<Objection[]> {
  const call: HookContext = {
    ...context,
    raised: [],
    event: {
      conversation: context.event.conversation,
      callId: `after-edit-${process.pid}`,
      action: { kind: "tool", input: jobs.map(({ file }) => file) },
    },
  };
  await beforeCall(call);
  const failures = await runAll(jobs, context);
  const found = await afterCall(call);
  return [...found.map((objection) => (objection.decision === "deny" ? excused(objection) : objection)), ...failures];
}

function excused({ rule, file }: Objection): Objection {
  return {
    rule: RULE,
    decision: "warn",
    file,
    message: `The project's afterEdit command changed this file in a way that ${rule} forbids, so its change was put back. Your own edit stands.`,
    fix: "Do not make that change yourself. Tell the user.",
  };
}

async function runAll(jobs: Job[], context: HookContext): Promise<Objection[]> {
  const deadline = Date.now() + TOTAL_MS;
  const failures: Objection[] = [];
  for (const { file, argv, limitMs } of jobs) {
    const left = deadline - Date.now();
    if (left <= 0) {
      context.notify(`afterEdit ran out of time before ${file}.`);
      break;
    }
    const ending = await runAction(argv, context.project.root, Math.min(limitMs, left));
    if (ending.kind === "unfinished") sayOnce(`the afterEdit command ${argv[0]} ${ending.why}.`, context);
    if (ending.kind !== "failed") continue;
    // Redacted first, since a secret that is cut in two is no longer recognised.
    const output = oneLine(redactSecrets(ending.output), Number.POSITIVE_INFINITY);
    const shown =
      output.length > OUTPUT_SHOWN
        ? `${output.slice(0, OUTPUT_SHOWN / 2)} … ${output.slice(-OUTPUT_SHOWN / 2)}`
        : output;
    const message = `\`${oneLine(quoteWords(argv), 120)}\` failed after this edit: ${shown || "it printed nothing."}`;
    const logged = "An afterEdit command failed.";
    failures.push({ rule: RULE, decision: "warn", file, message, logged, fix: "Mend what it reports." });
  }
  return failures;
}

function sayOnce(notice: string, context: HookContext): void {
  if (countInConversation(notice, context) <= 1) context.notify(notice);
}
