import fs from "node:fs";
import path from "node:path";
import { listFolder, readText } from "../../src/core/files.ts";
import { walkFiles } from "../../src/core/walk.ts";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { languageOf } from "../../src/syntax/languages.ts";
import { Sandbox } from "../sandbox.ts";
import { type Release, unpacked } from "./archives.ts";
import { go, python, rust } from "./projects.ts";

// Plays the difference between two releases as an agent's writes, one for each file, against the real hooks.

/** Edits before new files, so that code which moves leaves its old place before it arrives in the new one. */
const EDITS_FIRST = process.argv.includes("--edits-first");

/** A Debian package, from Debian 12 to Debian 13. */
function upgrade(release: Release): [Release, Release] {
  const [name = "", folder = ""] = release;
  return [release, [name, folder, "trixie"]];
}

const UPGRADES: [name: string, folder: string, from: Release, to: Release][] = [
  ["rxjs 7.5.7 to 7.8.1", "src", "rxjs@7.5.7", "rxjs@7.8.1"],
  ["@trpc/server 11.0.0 to 11.4.3", "src", "@trpc/server@11.0.0", "@trpc/server@11.4.3"],
  ["@tanstack/query-core 5.60.5 to 5.83.0", "src", "@tanstack/query-core@5.60.5", "@tanstack/query-core@5.83.0"],
  ["eslint 9.28.0 to 9.31.0", "lib", "eslint@9.28.0", "eslint@9.31.0"],
  ["node-gyp 10.2.0 to 11.2.0 (Python)", "gyp", "node-gyp@10.2.0", "node-gyp@11.2.0"],
  ["Flask, Debian 12 to 13", "flask", ...upgrade(python("flask"))],
  ["HTTPX, Debian 12 to 13", "httpx", ...upgrade(python("httpx"))],
  ["Cobra, Debian 12 to 13", ".", ...upgrade(go("github-spf13-cobra", "github.com/spf13/cobra"))],
  ["Gin, Debian 12 to 13", ".", ...upgrade(go("github-gin-gonic-gin", "github.com/gin-gonic/gin"))],
  ["Viper, Debian 12 to 13", ".", ...upgrade(go("github-spf13-viper", "github.com/spf13/viper"))],
  [
    "Prometheus client, Debian 12 to 13",
    ".",
    ...upgrade(go("github-prometheus-client-golang", "github.com/prometheus/client_golang")),
  ],
  ["serde_json, Debian 12 to 13", "src", ...upgrade(rust("serde-json"))],
  ["Tokio, Debian 12 to 13", "src", ...upgrade(rust("tokio"))],
];

function filesOf(release: Release, folder: string): Map<string, string> {
  const root = unpacked(release);
  const manifests = listFolder(root).filter((name) => /^(?:package\.json|Cargo\.toml|go\.mod)$/.test(name));
  return new Map(
    [...manifests, ...walkFiles(root, folder)].flatMap((file) => {
      const text = readText(path.join(root, file));
      return text === undefined ? [] : [[file, text] as const];
    }),
  );
}

async function replay(
  from: Map<string, string>,
  to: Map<string, string>,
): Promise<{ edits: number; refused: string[]; remarks: string[] }> {
  const box = new Sandbox(Object.fromEntries(from));
  const result = { edits: 0, refused: [] as string[], remarks: [] as string[] };
  const hook = async (event: "PreToolUse" | "PostToolUse", input: object) =>
    JSON.parse((await dispatch("claude-code", () => box.payload(event, "Write", input))).stdout ?? "{}")
      .hookSpecificOutput;
  try {
    Object.assign(process.env, box.env, { VIBELOCK_HOME: "" });
    // Deletions and manifests come first, and by default new files before the edits that use them.
    for (const file of from.keys()) if (!to.has(file)) fs.rmSync(box.path(file));
    for (const [file, text] of to) if (!languageOf(file)) box.write(file, text);
    await dispatch("claude-code", () =>
      JSON.stringify({ hook_event_name: "SessionStart", session_id: "sample", cwd: box.root }),
    );
    const changed = [...to].filter(([file, text]) => languageOf(file) && from.get(file) !== text);
    const turnOf = (file: string): number => Number(from.has(file) !== EDITS_FIRST);
    for (const [file, content] of changed.sort(([a], [b]) => turnOf(a) - turnOf(b))) {
      const input = { file_path: box.path(file), content };
      const refusal = (await hook("PreToolUse", input))?.permissionDecisionReason;
      box.write(file, content);
      const remark = (await hook("PostToolUse", input))?.additionalContext;
      result.edits++;
      if (refusal) result.refused.push(refusal);
      if (remark) result.remarks.push(remark);
    }
    return result;
  } finally {
    box.remove();
  }
}

console.log("| Releases | Files written | Refused | With a remark |\n|---|--:|--:|--:|");
const releases = UPGRADES.map(
  ([name, folder, from, to]) => [name, filesOf(from, folder), filesOf(to, folder)] as const,
);
for (const [name, from, to] of releases) {
  const { edits, refused, remarks } = await replay(from, to);
  console.log(`| ${name} | ${edits} | ${refused.length} | ${remarks.length} |`);
  if (process.argv.includes("--show")) console.error([...refused, ...remarks].join("\n"));
}
