import fs from "node:fs";
import { weakenedTests } from "../../src/gate/tests/weakened.ts";
import { changesOf, type Pair, TUNING_PAIRS, UNSEEN_PAIRS, upgrade } from "./changes.ts";
import { go, python, rust } from "./projects.ts";

// The weakened-test warnings between real releases, against their labels. `--unlabelled` prints those that nobody has read.

interface Label {
  set: string;
  /** From the run before anything was mended for its set. */
  firstRun: boolean;
  project: string;
  file: string;
  message: string;
  true: boolean;
}

const labels: Label[] = JSON.parse(fs.readFileSync(new URL("labels/tests/weakened.json", import.meta.url), "utf8"));
/** Weakened tests are rare, so they need more pairs than other rules do. */
const MORE: Record<string, Pair> = {
  traitlets: upgrade(python("traitlets")),
  dask: upgrade(python("dask")),
  raft: upgrade(go("github-hashicorp-raft", "github.com/hashicorp/raft")),
  testify: upgrade(go("github-stretchr-testify", "github.com/stretchr/testify")),
  indexmap: upgrade(rust("indexmap")),
  rayon: upgrade(rust("rayon")),
};
const THIRD: Record<string, Pair> = {
  "light-my-request": ["light-my-request@5.14.0", "light-my-request@6.6.0"],
  "@fastify/static": ["@fastify/static@6.12.0", "@fastify/static@8.1.1"],
  qs: ["qs@6.11.0", "qs@6.14.0"],
  "sonic-boom": ["sonic-boom@3.2.0", "sonic-boom@4.2.0"],
  twisted: upgrade(python("twisted")),
  ipython: upgrade(python("ipython")),
  xarray: upgrade(python("xarray")),
  serf: upgrade(go("github-hashicorp-serf", "github.com/hashicorp/serf")),
  memberlist: upgrade(go("github-hashicorp-memberlist", "github.com/hashicorp/memberlist")),
  nats: upgrade(go("github-nats-io-go-nats", "github.com/nats-io/nats.go")),
  dns: upgrade(go("github-miekg-dns", "github.com/miekg/dns")),
  nix: upgrade(rust("nix")),
  itertools: upgrade(rust("itertools")),
  uuid: upgrade(rust("uuid")),
};
/** Measured once, after mending on all the others. */
const LAST: Record<string, Pair> = {
  "@fastify/cors": ["@fastify/cors@8.5.0", "@fastify/cors@11.0.1"],
  "@fastify/multipart": ["@fastify/multipart@7.7.3", "@fastify/multipart@9.0.3"],
  "pino-pretty": ["pino-pretty@9.4.0", "pino-pretty@13.0.0"],
  "thread-stream": ["thread-stream@2.0.0", "thread-stream@3.1.0"],
  distributed: upgrade(python("distributed")),
  testtools: upgrade(python("testtools")),
  zmq: upgrade(python("zmq")),
  nibabel: upgrade(python("nibabel")),
  afero: upgrade(go("github-spf13-afero", "github.com/spf13/afero")),
  fsnotify: upgrade(go("github-fsnotify-fsnotify", "github.com/fsnotify/fsnotify")),
  mux: upgrade(go("github-gorilla-mux", "github.com/gorilla/mux")),
  common: upgrade(go("github-prometheus-common", "github.com/prometheus/common")),
  rand: upgrade(rust("rand")),
  mio: upgrade(rust("mio")),
  http: upgrade(rust("http")),
  hashbrown: upgrade(rust("hashbrown")),
};
const SETS = { tuning: TUNING_PAIRS, second: { ...UNSEEN_PAIRS, ...MORE }, third: THIRD, unseen: LAST };
const chosen = Object.entries(SETS).filter(([name]) => process.argv.includes(name));

console.log("| Pairs | Changed files | First run: true | Now: warnings | Read | True |\n|---|--:|--:|--:|--:|--:|");
for (const [name, pairs] of chosen.length > 0 ? chosen : Object.entries(SETS)) {
  const first = labels.filter((one) => one.set === name && one.firstRun);
  const row = {
    files: 0,
    first: `${first.filter((one) => one.true).length} of ${first.length}`,
    found: 0,
    read: 0,
    right: 0,
  };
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
