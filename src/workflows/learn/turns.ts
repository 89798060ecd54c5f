import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { statOf } from "../../core/files.ts";
import { asObject, asString, tryParseJson } from "../../core/json.ts";
import { BySubject } from "./evidence.ts";

const CHURN = /^(.+) was edited \d+ times in one turn$/;

export interface Turns {
  total: number;
  /** How many edited a file. */
  editing: number;
  /** By rule, the editing turns in which it objected. */
  rules: BySubject;
  /** By file, the turns that edited it over and over. */
  churn: BySubject;
  unreadable: number;
}

/** Streams the turn metrics since `since`. */
export async function readTurns(stateDir: string, since: Date): Promise<Turns> {
  const turns: Turns = { total: 0, editing: 0, rules: new BySubject(), churn: new BySubject(), unreadable: 0 };
  const earliest = since.toISOString();
  for (const file of ["turns.jsonl.old", "turns.jsonl"].map((name) => path.join(stateDir, name))) {
    if (!statOf(file)?.isFile()) continue;
    for await (const line of readline.createInterface({ input: fs.createReadStream(file) })) {
      const { version, time, conversation, edits, rules, signal } = asObject(tryParseJson(line));
      if (version !== 1 || typeof time !== "string") turns.unreadable += Number(line.trim() !== "");
      else if (time >= earliest) {
        const seen = { time, conversation: asString(conversation) ?? null };
        const [reason, churned] = CHURN.exec(asString(signal) ?? "") ?? [];
        turns.total++;
        if (churned) turns.churn.add(churned, { ...seen, reason });
        if (!edits) continue;
        turns.editing++;
        for (const rule of Object.keys(asObject(rules))) turns.rules.add(rule, seen);
      }
    }
  }
  return turns;
}
