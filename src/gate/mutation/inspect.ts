import fs from "node:fs";
import path from "node:path";
import { applyVersions, removeCopy } from "../../build/copy.ts";
import { displayPath } from "../../core/paths.ts";
import { pathWithTools, type Run, runUntil, shellLine } from "../../core/run.ts";
import { decodeText, encodeText, oneLine, plural, sourceLineEndOf, withLineEnds } from "../../core/text.ts";
import { testCommandFor } from "../../init/commands.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import type { Change, GateFinding, Inspector } from "../change.ts";
import { outputRelay, say, shown } from "../evidence/shown.ts";
import { copyTree } from "./copy.ts";
import { environmentFor } from "./environment.ts";
import { applied, type Mutant } from "./mutants.ts";
import { makeScratch, sweepScratch } from "./scratch.ts";
import { chooseMutants } from "./select.ts";

const BASELINE_LIMIT_MS = 600_000;
/** A mutant may loop for ever. It gets this many times what the tests took without it, and a margin. */
const [SLOWDOWN, MARGIN_MS] = [3, 5000];
const OUTPUT_SHOWN = 4000;

/** The mutants that one test command is to catch. */
interface Suite {
  folder: string;
  command: string;
  mutants: Mutant[];
}

interface Site {
  top: string;
  copy: string;
  test(suite: Suite, limitMs: number): Promise<Run>;
}

/** Breaks changed lines one at a time in a copy, and reports each break that the tests let pass. */
export const inspectMutants: Inspector = async (change) => {
  const { project, config } = change.context;
  sweepScratch();
  const mutants = chooseMutants(change);
  if (mutants.length === 0) say("no changed line of source can be mutated.");
  const findings = new Map<string, GateFinding>();
  const suites = new Map<string, Suite>();
  for (const mutant of mutants) {
    const { folder = "", test } = testCommandFor(project.root, mutant.file, config) ?? {};
    const key = `${folder}\0${test}`;
    if (test) suites.set(key, { folder, command: test, mutants: [...(suites.get(key)?.mutants ?? []), mutant] });
    else findings.set("", untried(mutant, "no test command was found", "Set commands.test in vibelock.yaml."));
  }
  return [...findings.values(), ...(suites.size > 0 ? await inCopy([...suites.values()], change) : [])];
};

async function inCopy(suites: Suite[], change: Change): Promise<GateFinding[]> {
  const { root, repository } = change.context.project;
  const top = repository?.root ?? root;
  const scratch = makeScratch();
  const onSignal = (): void => removeCopy(scratch);
  try {
    const copy = path.join(scratch, "copy", path.basename(top));
    copyTree(top, copy);
    const shared = environmentFor(top, copy, scratch);
    const test: Site["test"] = ({ folder, command }, limitMs) => {
      const cwd = path.join(copy, path.relative(top, folder));
      const env = { ...shared, PATH: pathWithTools(cwd, pathWithTools(copy, shared.PATH)) };
      return runUntil(Date.now() + limitMs, shellLine(command), cwd, { env, onSignal });
    };
    const findings: GateFinding[] = [];
    for (const suite of suites) findings.push(...(await survivorsOf(suite, change, { top, copy, test })));
    return findings;
  } finally {
    removeCopy(scratch);
  }
}

async function survivorsOf(suite: Suite, change: Change, { top, copy, test }: Site): Promise<GateFinding[]> {
  const { root } = change.context.project;
  const { folder, command, mutants } = suite;
  const name = shown(command) + (folder === root ? "" : ` in ${oneLine(displayPath(root, folder))}`);
  say(`running ${name} in a copy, before ${plural(mutants.length, "mutant")}`);
  const started = Date.now();
  const baseline = await test(suite, BASELINE_LIMIT_MS);
  const limitMs = (Date.now() - started) * SLOWDOWN + MARGIN_MS;
  if (baseline.status !== "passed") {
    const relay = outputRelay();
    relay.write(redactSecrets(baseline.output).trim().slice(-OUTPUT_SHOWN));
    relay.end();
    const ending = { failed: "fails", missing: "was not found", late: "takes over 10 minutes" }[baseline.status];
    const why = `${name} ${ending} in a copy without any mutant`;
    return mutants.slice(0, 1).map((one) => untried(one, why, "Make it pass, or set commands.test to tests that do."));
  }

  const findings: GateFinding[] = [];
  for (const [at, mutant] of mutants.entries()) {
    const file = path.join(root, mutant.file);
    const text = change.files.find((one) => one.file === mutant.file)?.after ?? "";
    const original = fs.readFileSync(file);
    const saved = decodeText(original) ?? { text, encoding: "utf8", bom: false };
    const broken = applied(text, mutant);
    applyVersions(
      copy,
      top,
      new Map([[file, encodeText({ ...saved, text: withLineEnds(broken, sourceLineEndOf(saved.text)) })]]),
    );
    const { status } = await test(suite, limitMs);
    applyVersions(copy, top, new Map([[file, original]]));
    const fate = status === "passed" ? "survived" : status === "late" ? "timed out" : "killed";
    say(`mutant ${at + 1}/${mutants.length} ${oneLine(mutant.file)}:${mutant.line} ${fate}`);
    if (status !== "passed") continue;
    const lineOf = (version: string): string => redactSecrets(version.split("\n")[mutant.line - 1]?.trim() ?? "");
    findings.push({
      ...placeOf(mutant),
      message: `A mutant survived: ${name} still passes with ${shown(mutant.from)} changed to ${shown(mutant.to)}.`,
      fix: "Add an assertion that fails for this change.",
      before: lineOf(text),
      after: lineOf(broken),
    });
  }
  say(`${findings.length} of ${plural(mutants.length, "mutant")} survived`);
  return findings;
}

function placeOf({ file, line, column }: Mutant): Omit<GateFinding, "message" | "fix"> {
  return { rule: "MUTATE-01", severity: "warning", file, line, column };
}

function untried(mutant: Mutant, why: string, fix: string): GateFinding {
  return { ...placeOf(mutant), message: `No mutant was tried: ${why}.`, fix };
}
