import fs from "node:fs";
import path from "node:path";
import { enforcedIn, readInstallation } from "../config/installation.ts";
import type { Project } from "../config/project.ts";
import { attempt, UserError } from "../core/errors.ts";
import { readBytes, writeAtomically } from "../core/files.ts";
import { exclusively } from "../core/mutex.ts";
import { decodeText, encodeText, lineEndOf, oneLine } from "../core/text.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { commit } from "../setup/commit.ts";
import { planSetup } from "../setup/plan.ts";
import { amendRecord } from "../setup/record.ts";
import { finishInterrupted } from "../setup/recover.ts";
import { scopeOf } from "../setup/scope.ts";
import { factOn, MEMORY_FILE, memoryFile, NEW_MEMORY, readFacts } from "./store.ts";

// Memory is loaded into every conversation, so it stays small.
const LONGEST_FACT = 400;
const LARGEST_MEMORY = 4000;

/** False when the fact is already there. */
export function remember(project: Project, text: string): boolean {
  const fact = oneLine(text, text.length + 1);
  if (fact === "") throw new UserError("Give the fact to remember.");
  if (enforcedIn(project).dlp && redactSecrets(text) !== text) {
    throw new UserError(
      "That holds what looks like a secret, so it was not stored. Say where the secret is kept instead.",
    );
  }
  if (fact.length > LONGEST_FACT)
    throw new UserError(`A fact has at most ${LONGEST_FACT} characters, and this has ${fact.length}.`);
  return change(project, (memory, facts) => {
    if (facts.some((known) => known.toLowerCase() === fact.toLowerCase())) return memory;
    if ([...facts, fact].join("").length > LARGEST_MEMORY) {
      throw new UserError(`The memory is full (${LARGEST_MEMORY} characters). Make room with vibelock forget.`);
    }
    const lineEnd = lineEndOf(memory);
    return `${memory}${memory.endsWith("\n") ? "" : lineEnd}- ${fact}${lineEnd}`;
  });
}

/** `which` is a fact's number, or words that only it holds. Returns the fact. */
export function forget(project: Project, which: string): string {
  let forgotten = "";
  change(project, (memory, facts) => {
    const words = which.trim().toLowerCase();
    const exact = facts.filter((fact, at) => String(at + 1) === words || fact.toLowerCase() === words);
    const [fact, ...others] =
      exact.length > 0 ? exact : facts.filter((known) => words && known.toLowerCase().includes(words));
    if (fact === undefined) throw new UserError("No fact matches that. See vibelock recall.");
    if (others.length > 0)
      throw new UserError(`${others.length + 1} facts match that. Give a number from vibelock recall.`);
    forgotten = fact;
    return memory
      .split("\n")
      .filter((line) => factOn(line) !== fact)
      .join("\n");
  });
  return forgotten;
}

function change(project: Project, edit: (memory: string, facts: string[]) => string): boolean {
  const file = memoryFile(project);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // Beside the file, since an agent's sandbox may keep it from the state folder.
  return exclusively(`${file}.mutex`, () => {
    const old = decodeText(readBytes(file) ?? Buffer.from(NEW_MEMORY));
    if (!old) throw new UserError(`${MEMORY_FILE} is not a text file.`);
    const text = edit(old.text || NEW_MEMORY, readFacts(project));
    if (text !== old.text)
      writeAtomically(
        file,
        encodeText(old.encoding === "latin1" ? { text, encoding: "utf8", bom: false } : { ...old, text }),
      );
    refreshIndexes(project);
    return text !== old.text;
  });
}

/** Every host loads the index, so the facts go there. Without a project install, the start hook delivers them. */
function refreshIndexes(project: Project): void {
  const scope = scopeOf(project);
  finishInterrupted(scope.root);
  if (!readInstallation(scope.setupFile)) return;
  const { steps, record } = planSetup(scope, {});
  const indexes = steps.filter(
    ({ action, entry }) => action === "update" && entry && "bytes" in entry && holdsIndex(entry.bytes),
  );
  commit(scope.root, indexes, [], () => attempt(() => amendRecord(scope, record)));
}

function holdsIndex(bytes: Buffer): boolean {
  return decodeText(bytes)?.text.includes("## vibelock: ") ?? false;
}
