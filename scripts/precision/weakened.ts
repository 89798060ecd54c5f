import fs from "node:fs";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { changesOf, type Pair, TUNING_PAIRS, UNSEEN_PAIRS, upgrade } from "./changes.ts";
import { go, python, rust } from "./projects.ts";

// The weakened-test warnings between real releases, against their labels. `--unlabelled` prints those that nobody has read.

interface Label {
  project: string;
  file: string;
  message: string;
  true: boolean;
}

const labels: Label[] = JSON.parse(fs.readFileSync(new URL("labels/tests/weakened.json", import.meta.url), "utf8"));
/** Weakened tests are rare, so the unseen set is larger than for other rules. */
const MORE: Record<string, Pair> = {
  traitlets: upgrade(python("traitlets")),
  dask: upgrade(python("dask")),
  raft: upgrade(go("github-hashicorp-raft", "github.com/hashicorp/raft")),
  testify: upgrade(go("github-stretchr-testify", "github.com/stretchr/testify")),
  indexmap: upgrade(rust("indexmap")),
  rayon: upgrade(rust("rayon")),
  avvio: ["avvio@8.0.0", "avvio@9.1.0"],
};
const SETS = { tuning: TUNING_PAIRS, unseen: { ...UNSEEN_PAIRS, ...MORE } };
const chosen = Object.entries(SETS).filter(([name]) => process.argv.includes(name));

console.log("| Pairs | Changed files | Warnings | Read | True |\n|---|--:|--:|--:|--:|");
for (const [name, pairs] of chosen.length > 0 ? chosen : Object.entries(SETS)) {
  const row = { files: 0, found: 0, read: 0, right: 0 };
  for (const [project, pair] of Object.entries(pairs)) {
    const files = changesOf(pair);
    row.files += files.length;
    for (const { severity, file, line, message, before, after } of weakenedTests(files)) {
      if (severity !== "warning") continue;
      const label = labels.find((one) => one.project === project && one.file === file && one.message === message);
      row.found++;
      if (label) row.read++;
      if (label?.true) row.right++;
      if (!label && process.argv.includes("--unlabelled")) {
        console.error(JSON.stringify({ project, file, line, message, before, after }));
      }
    }
  }
  console.log(`| ${name} | ${Object.values(row).join(" | ")} |`);
}
