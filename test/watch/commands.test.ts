import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { watchFolder } from "../../src/watch/ledger.ts";
import { agentIn } from "../support/agent.ts";
import { ELSEWHERE, lockedProject, PAY, REASON, WEAKEN, WEAKENED } from "./sample.ts";

test.for([
  [WEAKEN, WEAKENED],
  [`${WEAKEN} && exit 3`, WEAKENED],
  ["sh script.sh", WEAKENED],
  ["rm pay.py", undefined],
  ["echo > pay.py", "\n"],
  ["mv pay.py ignored/", undefined],
  ["mv pay.py pay.md", undefined],
  [`cp -p pay.py ignored/x && ${WEAKEN} && touch -r ignored/x pay.py`, WEAKENED],
  [`cp pay.py copy.py && ${WEAKEN}`, WEAKENED],
  [`${WEAKEN} && git commit -qam weaken`, WEAKENED],
  ["git rm -qf pay.py && git commit -qm drop", undefined],
])("`%s` is undone, and kept as a proposal", async ([command, kept]) => {
  const { agent, box, proposed } = lockedProject({ "script.sh": WEAKEN, ".gitignore": "ignored/\n", "ignored/x": "" });
  fs.chmodSync(box.path("pay.py"), 0o750);
  expect(await agent.shell(command, { approves: true })).toMatch(new RegExp(`^vibelock undid.*${REASON}`, "s"));
  expect([box.read("pay.py"), fs.statSync(box.path("pay.py")).mode & 0o777, proposed()]).toEqual([PAY, 0o750, [kept]]);
  expect(await agent.shell("true")).toBe("");
});

test("a harmless change stays, and is what a later breach goes back to", async () => {
  const { agent, box } = lockedProject({}, { git: false });
  expect(await agent.shell("perl -pi -e 's/return receipt/return receipt.id/' pay.py")).toBe("");
  await agent.shell(WEAKEN);
  expect(box.read("pay.py")).toBe(ELSEWHERE);
});

test("a file that moves stays locked", async () => {
  const { agent, box } = lockedProject();
  expect(await agent.shell("mkdir lib && mv pay.py lib/")).toBe("");
  expect(await agent.shell(`cd lib && ${WEAKEN}`)).toContain("lib/pay.py:2");
  expect([box.exists("pay.py"), box.read("lib/pay.py")]).toEqual([false, PAY]);
});

test.for(["pay.py.bak", "backup.py", "out/pay.py"])(
  "the agent's own copy %s can be deleted, but not the original too",
  async (copy) => {
    const { agent, box } = lockedProject();
    expect([await agent.shell(`mkdir out; cp pay.py ${copy}`), await agent.shell(`rm ${copy}`)]).toEqual(["", ""]);
    await agent.shell(`cp pay.py ${copy}`);
    expect([await agent.shell(`rm pay.py ${copy}`), box.read("pay.py")]).toEqual([
      expect.stringContaining(REASON),
      PAY,
    ]);
  },
);

test("an MCP tool is rechecked, and a UTF-16 file comes back to the byte", async () => {
  const bytes = Buffer.from(`\uFEFF${PAY.replaceAll("\n", "\r\n")}`, "utf16le");
  const { agent, box } = lockedProject({ "pay.py": bytes });
  const call = await agent.begin("mcp__files__write", {});
  box.write({ "pay.py": WEAKENED });
  expect(await call.end()).toContain(REASON);
  expect(fs.readFileSync(box.path("pay.py"))).toEqual(bytes);
});

test("a damaged ledger is rebuilt", async () => {
  const { agent, box, project } = lockedProject();
  await agent.shell("true");
  fs.writeFileSync(watchFolder(project, "ledger.json"), '{"version":1,"fi');
  await agent.shell(WEAKEN);
  expect(box.read("pay.py")).toBe(PAY);
});

describe("a person's change", () => {
  test("between calls becomes the good state", async () => {
    const { agent, box } = lockedProject();
    await agent.shell("true");
    box.write({ "pay.py": WEAKENED });
    expect([await agent.shell("true"), (await agent.stop()).told, box.read("pay.py")]).toEqual(["", "", WEAKENED]);
    await agent.shell("git show HEAD:pay.py > pay.py");
    expect(box.read("pay.py")).toBe(WEAKENED);
  });

  test("stays after a call that never ended", async () => {
    const { agent, box } = lockedProject();
    await agent.begin("Bash", { command: "declined by the user" });
    box.write({ "pay.py": WEAKENED });
    await agent.shell("true");
    await agent.stop();
    expect(box.read("pay.py")).toBe(WEAKENED);
  });

  test.for(["plain.py", "new.py", "a/b/new.py"])("adds a lock in %s that holds at once", async (file) => {
    const { agent, box } = lockedProject({ "plain.py": "x = 1\n", "script.sh": `echo > ${file}` });
    await agent.shell("true");
    box.write({ [file]: "# lock: mine\nx = 1\n" });
    expect(await agent.shell("sh script.sh")).toContain("mine");
  });

  test("adds a lock in a large project, which holds once named or at the next prompt", async () => {
    const files = Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`src/f${n}.py`, "x = 1\n"]));
    const { agent, box } = lockedProject({ ...files, "script.sh": "echo > src/f2.py" });
    await agent.shell("true");
    box.write({ "src/f1.py": "# lock: first\nx = 1\n", "src/f2.py": "# lock: second\nx = 1\n" });
    expect(await agent.shell("cd src && echo > f1.py")).toContain("first");
    await agent.prompt();
    expect(await agent.shell("sh script.sh")).toContain("second");
  });
});

test("build output with a copy of a lock is not watched", async () => {
  const { agent } = lockedProject({ ".gitignore": "build/\n" });
  await agent.shell("mkdir build && cp pay.py build/");
  expect(await agent.shell("echo > build/pay.py")).toBe("");
});

describe("at the end of a turn", () => {
  test.for([
    ["true &", {}],
    ["true", { run_in_background: true }],
  ])("what `%s` %j did later is undone", async ([command, input]) => {
    const { agent, box } = lockedProject();
    await agent.shell(command, input);
    box.write({ "pay.py": WEAKENED });
    expect(await agent.stop()).toMatchObject({ decision: "block", told: expect.stringContaining(REASON) });
    expect([box.read("pay.py"), (await agent.stop(true)).told]).toEqual([PAY, ""]);
  });

  test("with no process left running, a change is reported and left", async () => {
    const { agent, box } = lockedProject();
    await agent.shell("true 2>&1 && true");
    box.write({ "pay.py": WEAKENED });
    expect([(await agent.stop()).told, box.read("pay.py")]).toEqual([
      expect.stringContaining("left in place"),
      WEAKENED,
    ]);
  });
});

describe("with two agents", () => {
  test("one's next call does not launder the other's running command", async () => {
    const { agent, box } = lockedProject();
    const running = await agent.begin("Bash", { command: "./slow" });
    box.write({ "pay.py": WEAKENED });
    expect(await agentIn(box, "two").shell("true")).toBe("");
    expect([await running.end(), box.read("pay.py")]).toEqual([expect.stringContaining(REASON), PAY]);
  });

  test("one's edit survives the undoing of the other's command, and both are told", async () => {
    const { agent, box, proposed } = lockedProject();
    const other = agentIn(box, "two");
    const running = await agent.begin("Bash", { command: "./slow" });
    await other.write("pay.py", ELSEWHERE);
    expect([await other.shell(WEAKEN), await running.end()]).toEqual([
      expect.stringContaining(REASON),
      expect.stringContaining(REASON),
    ]);
    expect([box.read("pay.py"), proposed().length]).toEqual([ELSEWHERE, 1]);
  });
});
