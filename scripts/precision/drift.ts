import { existsSync, readFileSync } from "node:fs";
import { lineAt, oneLine } from "../../src/core/text.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { changesOf, type Pair, TUNING_PAIRS, UNSEEN_PAIRS, upgrade } from "./changes.ts";
import { FIRST, go, HELD_OUT, python, rust, THIRD, UNSEEN, unpacked } from "./projects.ts";

// The share of drift findings between real releases that are true: tsx scripts/precision/drift.ts SET
// Findings that have no label yet are printed. A label is "true", or says why the finding is false.

const KNOWN = Object.entries({ ...FIRST, ...HELD_OUT, ...THIRD, ...UNSEEN });
const upgrades = (...names: string[]): Record<string, Pair> =>
  Object.fromEntries(KNOWN.filter(([name]) => names.includes(name)).map(([name, release]) => [name, upgrade(release)]));

const pythons = (...names: string[]): Record<string, Pair> =>
  Object.fromEntries(names.map((name) => [name, upgrade(python(name))]));

const SETS: Record<string, Record<string, Pair>> = {
  tuning: {
    ...TUNING_PAIRS,
    eslint: ["eslint@9.28.0", "eslint@9.31.0"],
    "query-core": ["@tanstack/query-core@5.60.5", "@tanstack/query-core@5.83.0"],
    flask: upgrade(python("flask")),
    httpx: upgrade(python("httpx")),
    express: ["express@4.17.1", "express@4.21.2"],
    undici: ["undici@6.6.0", "undici@6.21.0"],
    webpack: ["webpack@5.90.0", "webpack@5.99.9"],
    ...upgrades("django", "werkzeug", "rich", "hyper", "raft", "rayon"),
  },
  second: {
    ...UNSEEN_PAIRS,
    mongoose: ["mongoose@8.0.0", "mongoose@8.9.0"],
    ws: ["ws@8.2.0", "ws@8.18.0"],
    axios: ["axios@1.2.0", "axios@1.7.9"],
    ...upgrades("celery", "aiohttp", "scrapy", "sphinx", "rustls", "bindgen", "nats", "memberlist", "serf"),
  },
  third: {
    mocha: ["mocha@9.2.2", "mocha@11.7.1"],
    koa: ["koa@2.13.0", "koa@3.0.0"],
    knex: ["knex@2.0.0", "knex@3.1.0"],
    sequelize: ["sequelize@6.6.5", "sequelize@6.12.0"],
    apollo: ["@apollo/server@4.0.0", "@apollo/server@4.12.2"],
    mobx: ["mobx@6.3.0", "mobx@6.13.7"],
    pm2: ["pm2@5.1.0", "pm2@6.0.8"],
    ...upgrades("certbot", "httpie", "lego", "regex", "cbindgen", "criterion", "bat"),
    ...pythons("urllib3", "paramiko", "click", "sqlalchemy", "redis"),
    h2: upgrade(rust("h2")),
    dns: upgrade(go("github-miekg-dns", "github.com/miekg/dns")),
    grpc: upgrade(go("google-grpc", "google.golang.org/grpc")),
  },
  unseen: {
    "engine.io": ["engine.io@6.0.0", "engine.io@6.6.2"],
    hapi: ["@hapi/hapi@20.0.0", "@hapi/hapi@21.3.12"],
    joi: ["joi@17.4.0", "joi@17.13.3"],
    pg: ["pg@8.5.0", "pg@8.13.1"],
    nodemailer: ["nodemailer@6.5.0", "nodemailer@6.9.16"],
    jsonwebtoken: ["jsonwebtoken@8.5.1", "jsonwebtoken@9.0.2"],
    ...pythons("requests", "jinja2", "jwt", "starlette", "pymongo", "waitress", "dnspython", "djangorestframework"),
    chi: upgrade(go("github-go-chi-chi", "github.com/go-chi/chi")),
    websocket: upgrade(go("github-gorilla-websocket", "github.com/gorilla/websocket")),
    fasthttp: upgrade(go("github-valyala-fasthttp", "github.com/valyala/fasthttp")),
    ...Object.fromEntries(["http", "tar"].map((name) => [name, upgrade(rust(name))])),
  },
};

const [set = "tuning"] = process.argv.slice(2);
const labelFile = new URL(`labels/drift/${set}.json`, import.meta.url);
const labels: Record<string, string> = existsSync(labelFile) ? JSON.parse(readFileSync(labelFile, "utf8")).labels : {};
const counts = { true: 0, false: 0, unlabelled: 0 };

for (const [name, pair] of Object.entries(SETS[set] ?? {})) {
  for (const { rule, source, offset, message, before, after } of findDrift(changesOf(pair), unpacked(pair[1]))) {
    const id = `${name} ${source.file}:${lineAt(source.text, offset)} ${rule}`;
    const label = labels[id];
    counts[label === undefined ? "unlabelled" : label === "true" ? "true" : "false"]++;
    if (label === undefined) console.log(`${id}\n  ${message}\n  - ${oneLine(before)}\n  + ${oneLine(after)}`);
  }
}
console.log(counts, `${Math.round((100 * counts.true) / (counts.true + counts.false))}% true`);
const verdicts = Object.values(labels);
console.log(
  `Of all that was ever labelled: ${verdicts.filter((label) => label === "true").length} of ${verdicts.length} true`,
);
