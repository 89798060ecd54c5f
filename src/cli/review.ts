import { createInterface } from "node:readline";
import { type Command, Option } from "commander";
import { printable } from "../check/frame.ts";
import type { Project } from "../config/project.ts";
import { UserError } from "../core/errors.ts";
import { isPerson, requirePerson } from "../core/person.ts";
import { oneLine } from "../core/text.ts";
import { applyReview, pendingReviews, type Review } from "../locks/review.ts";
import { discardProposal } from "../watch/proposals.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print, printJson } from "./output.ts";

interface ReviewOptions extends ProjectOptions {
  json?: boolean;
  apply?: string;
  discard?: string;
  why: string;
}

const STALENESS = {
  current: "",
  stale: "Stale: the file has changed since. This is the same change, made to what it holds now.",
  conflicting: "Stale: the file has changed since, or a secret was taken out of this change. It cannot be applied.",
};

export function registerReview(locks: Command): void {
  withProjectOption(locks.command("review"))
    .description("show each refused or undone change, to apply or discard")
    .addOption(new Option("--apply <id>", "apply one without asking").conflicts(["discard", "json"]))
    .addOption(new Option("--discard <id>", "discard one without asking").conflicts("json"))
    .option("--why <text>", "for the commit's trailer", "applied in review")
    .option("--json", "print the proposals as JSON")
    .action(async (options: ReviewOptions) => {
      const project = projectOf(options);
      const reviews = pendingReviews(project);
      const chosen = options.apply ?? options.discard;
      if (chosen !== undefined) decideOne(project, reviews, chosen, options);
      else if (options.json) printJson({ schema: 1, proposals: reviews.map(asJson) });
      else if (reviews.length === 0) print("There is nothing to review.");
      else if (isPerson()) await askAboutEach(project, reviews, options.why);
      else {
        reviews.forEach(show);
        print("To apply or discard these, a person has to run this at a terminal.");
      }
    });
}

function decideOne(project: Project, reviews: Review[], id: string, { apply, why }: ReviewOptions): void {
  requirePerson("Deciding on a proposal");
  const review = reviews.find(({ proposal }) => proposal.id === id);
  if (!review) throw new UserError(`There is no proposal "${oneLine(id)}". See vibelock locks review.`);
  if (apply !== undefined) show(review);
  decide(project, review, apply === undefined ? "d" : "a", why);
}

async function askAboutEach(project: Project, reviews: Review[], why: string): Promise<void> {
  const input = createInterface({ input: process.stdin, terminal: false });
  const answers = input[Symbol.asyncIterator]();
  try {
    for (const { proposal } of reviews) {
      // Applying one may have made the next stale.
      const review = pendingReviews(project).find((pending) => pending.proposal.id === proposal.id);
      if (!review) continue;
      show(review);
      const choices = review.state === "conflicting" ? "dsq" : "adsq";
      let choice = "?";
      while (!choices.includes(choice)) {
        process.stdout.write(`${choices.includes("a") ? "[a]pply, " : ""}[d]iscard, [s]kip or [q]uit? `);
        const { done, value } = await answers.next();
        choice = done ? "q" : (value.trim().toLowerCase()[0] ?? "s");
      }
      if (choice === "q") return;
      decide(project, review, choice, why);
    }
  } finally {
    input.close();
  }
}

function decide(project: Project, review: Review, choice: string, why: string): void {
  if (choice === "a") applyReview(project, review, why);
  if (choice === "d") discardProposal(project, review.proposal.id);
  print(`${choice === "a" ? "Applied" : choice === "d" ? "Discarded" : "Kept"} ${review.proposal.id}.\n`);
}

function show({ proposal: { id, origin, time, breaches, objections = [], why }, state, diff }: Review): void {
  print(colors.bold(`Proposal ${id}, ${why ? "asked for" : origin} ${new Date(time).toLocaleString()}`));
  for (const { lock, what } of breaches) {
    print(
      `  ${colors.yellow(`lock: ${oneLine(lock.reason, 500)}`)}  ${colors.dim(`${oneLine(lock.file)}:${lock.line}`)}`,
    );
    print(
      origin === "discarded" ? "  A git command dropped this uncommitted change." : `  This change ${oneLine(what)}.`,
    );
  }
  for (const { rule, message } of objections) print(`  ${colors.yellow(rule)}  ${oneLine(message, 500)}`);
  if (why) print(`  The agent's reason: ${oneLine(why, 2000)}`);
  if (state !== "current") print(`  ${colors.red(STALENESS[state])}`);
  const paint: Record<string, (text: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  print();
  for (const line of diff.split("\n")) print((paint[line[0] ?? ""] ?? String)(printable(line)));
}

function asJson({ proposal: { id, time, origin, breaches, why }, state, changes, diff }: Review): object {
  const locks = breaches.map(({ lock: { id, file, line, reason }, what }) => ({
    id,
    file,
    line,
    reason,
    change: what,
  }));
  return {
    id,
    time,
    origin,
    why,
    state,
    stale: state !== "current",
    files: changes.map(({ file }) => file),
    locks,
    diff,
  };
}
