import type { Project } from "../config/project.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { readFacts } from "./store.ts";

/** The facts that hold all of `words`, each with the number that `forget` takes. */
export function recall(project: Project, words: string[]): { number: number; text: string }[] {
  return readFacts(project)
    .map((text, at) => ({ number: at + 1, text: redactSecrets(text) }))
    .filter(({ text }) => words.every((word) => text.toLowerCase().includes(word.toLowerCase())));
}
