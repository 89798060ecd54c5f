// A failure here is a BREAK: users have these files. Mend the reader, and never the fixture.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { filesBelow, fixtureFolder } from "../../scripts/surface/fixtures.ts";
import { LOCKED } from "../../scripts/surface/shop.ts";
import { runCheck } from "../../src/check/run.ts";
import { readInstallation, userSetupFile } from "../../src/config/installation.ts";
import { loadConfig } from "../../src/config/load.ts";
import { readEvents } from "../../src/events/read.ts";
import { covers, readGrants } from "../../src/locks/grants.ts";
import { allLocks } from "../../src/locks/list.ts";
import { applyReview, pendingReviews } from "../../src/locks/review.ts";
import { readFacts } from "../../src/memory/store.ts";
import { collectCounts } from "../../src/metrics/collect.ts";
import { findSecrets } from "../../src/secrets/find.ts";
import { isSetUpHere } from "../../src/setup/consent.ts";
import { readRecord } from "../../src/setup/record.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { readTurns } from "../../src/workflows/learn/turns.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { EVER, restored } from "./support.ts";

describe.each(fs.readdirSync(fixtureFolder("")))("the fixture %s", (name) => {
  test("holds nothing of a machine, and no credential", () => {
    for (const file of filesBelow(fixtureFolder(name))) {
      const text = fs.readFileSync(path.join(fixtureFolder(name), file), "utf8");
      expect(text, file).not.toMatch(/(?<![\w}])\/(?:tmp|home|Users|root|work|private|var)\//);
      expect(findSecrets(text), file).toEqual([]);
    }
  });

  test("the project's config and the user's", async () => {
    const { config, problems } = await loadConfig(restored(name).project);
    expect(problems).toEqual([]);
    expect(config).toMatchObject({
      rules: { "TS-02": "error", "RS-03": "off" },
      overrides: [
        { paths: ["migrations", "seeds", "seeders", "prisma/seed.*"], rules: { "SLOP-01": "off", "DUP-01": "off" } },
      ],
      ignore: ["src/api/client.ts"],
      shell: {
        wrappers: ["mise exec"],
        rules: [{ id: "OPS-01", program: "docker", args: ["-a"], unless: ["--filter"], level: "ask" }],
      },
      secrets: { allow: ["0123456789abcdef"] },
      limits: { fileLines: 300, todoDays: 14 },
      protectedPaths: ["prices.csv"],
      memory: "block",
      commands: { check: "sh check.sh", build: "make", test: "sh test/run.sh" },
      git: { protectedBranches: ["live"], refuseAttribution: true },
      afterEdit: [{ paths: ["*.py"], run: ["ruff", "format", "{file}"], timeout: 5 }],
      requireTests: [
        { paths: ["lib"], except: ["lib/index.js"], test: ["test/{name}.test.js"], schema: ["schema.yaml"] },
      ],
      suggestSkills: true,
    });
    expect(config.layers).toHaveLength(6);
    expect(config.layers[1]).toEqual({ name: "config", paths: ["src/config"], allowed_deps: ["types"] });
  });

  test("setup.json and the install records", () => {
    const box = restored(name);
    const agents = expect.arrayContaining(["claude-code", "cline", "codex", "cursor", "windsurf"]);
    const common = { version: 1, launch: "sh", dlp: true };
    expect(readInstallation(box.path(".vibelock/setup.json"))).toMatchObject({ ...common, profile: "full", agents });
    expect(readInstallation(userSetupFile())).toMatchObject({ ...common, profile: "strict", agents: ["claude-code"] });
    expect(isSetUpHere(box.project)).toBe(true);
    expect(readRecord(resolveScope({ project: box.root })).prompts).toContain(
      box.path(".claude/agents/code-reviewer.md"),
    );
    expect(
      readRecord(resolveScope({ global: true })).files[path.join(box.home, ".claude/settings.json")],
    ).toMatchObject({
      original: null,
    });
  });

  test.each([false, true])("--clean gives back the user's bytes (upgraded first: %s)", (isUpgraded) => {
    const box = restored(name);
    const hooks = [".claude/settings.json", ".codex/hooks.json", ".cursor/hooks.json", ".devin/hooks.v1.json"];
    const commands = () => hooks.map((file) => [...new Set(box.read(file).match(/"command": .*/g))]);
    if (isUpgraded) {
      const before = commands();
      setUpIn(box.root, {});
      expect(commands()).toEqual(before);
    }
    cleanIn(box.root);
    expect(box.read("CLAUDE.md")).toBe("# Shop\n\nPrices are in cents.\n");
    expect(box.read(".claude/settings.json")).toBe('{\n\t"model": "opus"\n}\n');
    const ours = [...hooks.slice(1), "AGENTS.md", ".claude/agents", ".clinerules", ".git/hooks/pre-commit"];
    expect(ours.filter(box.exists)).toEqual([]);
  });

  test("memory", () => {
    expect(readFacts(restored(name).project)).toEqual(["Refunds go through the ledger."]);
  });

  test("the baseline accepts its finding, and the project's guard finds a new one", async () => {
    const box = restored(name);
    box.write({ "src/get.js": "export const get = (url) => legacyFetch(url);\n" });
    const found = async () => {
      const { reports } = await runCheck([box.path("src/load.js"), box.path("src/get.js")], { project: box.root });
      return reports.flatMap(({ file, findings }) => findings.map(({ rule }) => `${file} ${rule}`)).sort();
    };
    expect(await found()).toEqual(["src/get.js TEAM-01"]);
    fs.rmSync(box.path(".vibelock/baseline.json"));
    expect(await found()).toEqual(["src/get.js TEAM-01", "src/load.js U-17"]);
  });

  test("a grant covers its lock, whose ID is the same, and a proposal can be applied", () => {
    const { project, read } = restored(name);
    const [lock] = allLocks(project);
    const [grant] = readGrants(project);
    expect(grant).toMatchObject({ file: "src/pay.js", ids: [lock.id], reason: "consent comes first", why: "new law" });
    expect(grant.expiresAt - grant.createdAt).toBe(2 * 3_600_000);
    expect(covers(grant, lock)).toBe(true);

    const reviews = pendingReviews(project);
    expect(reviews).toMatchObject([
      { state: "current", proposal: { origin: "refused", breaches: [{ lock: { id: lock.id } }] } },
    ]);
    applyReview(project, reviews[0], "agreed");
    expect(read("src/pay.js")).toBe(LOCKED.replace("  checkConsent(order);\n", ""));
  });

  test("the event log, its archives and the turns", async () => {
    const { stateDir } = restored(name).project;
    const events: string[] = [];
    const unreadable = await readEvents(stateDir, EVER, ({ host, hook, decision, rules, path }) => {
      events.push([host, hook, decision, rules, path].join(" ").trim());
    });
    expect(unreadable).toBe(0);
    expect(events).toEqual([
      ...Array(3).fill("claude-code pre-write deny LOCK-01 src/pay.js"),
      "claude-code pre-write pass  src/save.js",
      "claude-code post-write warn U-17 src/save.js",
      "claude-code stop deny STOP-01 src/save.js",
      "claude-code stop pass",
      "claude-code pre-bash deny FS-01,SEC-13",
    ]);
    const { counts } = await collectCounts(stateDir);
    expect(counts.violations).toContainEqual([["LOCK-01", "deny"], 3]);
    expect(counts.triggers.reduce((sum, [, count]) => sum + count, 0)).toBe(8);

    const turns = await readTurns(stateDir, EVER);
    expect(turns).toMatchObject({ total: 1, editing: 1, unreadable: 0 });
    expect([...turns.rules.keys()]).toEqual(["LOCK-01", "U-17", "STOP-01"]);
  });
});
