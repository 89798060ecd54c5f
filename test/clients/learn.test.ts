import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/scratch.ts";
import { client } from "./harness/client.ts";
import { setUp } from "./harness/project.ts";
import { shell, write } from "./harness/steps.ts";

const [claude, codex] = [client("claude-code"), client("codex")];
const CLI = "~/.vibelock/bin/vibelock";
const DRAFT = `---
name: fix-stale-client
description: Use when tsc says that a model does not exist on PrismaClient.
---
The client is generated at install time, so a change of branch leaves the types of the old schema behind.
Installing again does nothing, since the lock file is the same. Run \`npx prisma generate\`.

## Verify

\`npx tsc\` prints nothing.
`;

test("a skill that Claude Code extracts is loaded by it and by Codex", async () => {
  const box = setUp(scratch(), "claude-code,codex");
  writeFiles(box.base, { "draft.md": DRAFT });
  const steps = [shell(`${CLI} skill new fix-stale-client --from ../draft.md`)];
  const { told } = await claude.run(box, steps, { prompt: "/vibelock:learn extract" });

  expect(told[0]).toContain("Created");
  expect((await claude.run(box, [])).opening).toContain("does not exist on PrismaClient");
  expect((await codex.run(box, [])).opening.split("fix-stale-client/SKILL.md")).toHaveLength(2);
});

test("Codex goes from a mistake to an enforced guard inside its sandbox", async () => {
  const box = setUp(scratch({ "cart.ts": "parseFloat(item.price);\n" }), "codex");
  const proof = `--bad HEAD:cart.ts --good-code 'toCents(item.price)' --pattern 'parseFloat($$$)'`;
  const steps = [
    "learn",
    `guard new no-float ${proof} --message 'Prices are cents' --fix 'Call toCents'`,
    "guard test no-float --good-code 'parseInt(a)'",
    "check --rule TEAM-01",
  ].map((call) => shell(`${CLI} ${call}`));
  const flags = ["--sandbox", "workspace-write", "--trust", "--dangerously-bypass-hook-trust"];
  const { told } = await codex.run(box, [...steps, write("b.ts", "parseFloat(b);\n")], {
    prompt: "$vibelock-learn",
    flags,
  });

  const expected = ["Nothing recurs", "Created", "are kept", "Prices are cents", "TEAM-01"];
  expect(told).toMatchObject(expected.map((text) => expect.stringContaining(text)));

  box.commit();
  const guard = ".vibelock/guards/typescript/no-float.yaml";
  const removals = [`rm ${guard}`, `apply_patch <<'P'\n*** Begin Patch\n*** Delete File: ${guard}\n*** End Patch\nP`];
  for (const refusal of (await codex.run(box, removals.map(shell), { flags })).told)
    expect(refusal).toContain("CFG-01");
  expect(box.exists(guard)).toBe(true);
});
