import { z } from "zod";
import { remember as keep } from "../../memory/change.ts";
import { recall as factsWith } from "../../memory/recall.ts";
import { MEMORY_FILE } from "../../memory/store.ts";
import { fileIn } from "../places.ts";
import { defineTool, shortText } from "../tool.ts";

export const remember = defineTool({
  name: "vibelock_remember",
  title: "Remember a fact",
  description:
    "Keep one lasting fact about this project, which every agent then loads in every conversation. Use it in place of editing CLAUDE.md or AGENTS.md. A secret is refused.",
  input: { fact: shortText.describe("One sentence, of at most 400 characters.") },
  effect: "adds",
  run({ fact }, project) {
    fileIn(project, MEMORY_FILE);
    return { outcome: keep(project, fact) ? "remembered" : "already remembered" };
  },
});

export const recall = defineTool({
  name: "vibelock_recall",
  title: "Recall facts",
  description: "List the facts that are remembered about this project.",
  input: { query: z.string().max(2000).optional().describe("Only the facts that hold all of these words.") },
  effect: "reads",
  run({ query = "" }, project) {
    fileIn(project, MEMORY_FILE);
    return { facts: factsWith(project, query.split(/\s+/)) };
  },
});
