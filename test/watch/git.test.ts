import { expect, test } from "vitest";
import { ELSEWHERE, lockedProject, PAY, REASON, WEAKEN, WEAKENED } from "./sample.ts";

const OURS = PAY.replace("order.paid", "order.paid + 1");

/** On `main`, beside a branch `theirs` on which a person changed the locked line, and `gone`, without the file. */
async function withBranches(onMain?: string) {
  const sample = lockedProject();
  const { box, agent } = sample;
  box.git("switch", "-qc", "gone");
  box.git("rm", "-q", "pay.py");
  box.commit();
  box.git("switch", "-qc", "theirs", "main");
  box.write({ "pay.py": WEAKENED });
  box.commit();
  box.git("switch", "-q", "main");
  if (onMain) box.write({ "pay.py": onMain });
  box.commit();
  await agent.prompt();
  return sample;
}

test.for([
  "git switch -q theirs",
  "git checkout -q --detach theirs",
  "git merge -q --no-edit theirs",
  "git merge -q --no-commit theirs",
  "git merge -q --squash theirs",
  "git pull -q --rebase . theirs",
  "git rebase -q theirs",
  "git cherry-pick theirs",
  "git reset -q --keep theirs",
])("`%s` brings a changed lock, which stays and holds", async (command) => {
  const { agent, box, proposed } = await withBranches();
  expect([await agent.shell(command), box.read("pay.py"), proposed()]).toEqual(["", WEAKENED, []]);
  expect(await agent.shell(WEAKEN)).toContain(REASON);
  expect(box.read("pay.py")).toBe(WEAKENED);
});

test("the agent's commit on top of a pulled change is accepted", async () => {
  const { agent } = await withBranches();
  expect(await agent.shell("git pull -q --rebase . theirs && echo 'x = 1' >> pay.py && git commit -qam more")).toBe("");
});

test("a branch without the file, and back", async () => {
  const { agent, box } = await withBranches();
  expect([await agent.shell("git switch -q gone"), box.exists("pay.py")]).toEqual(["", false]);
  await agent.shell("git switch -q main");
  expect(await agent.shell(WEAKEN)).toContain(REASON);
});

test("local work carried over a pull stays", async () => {
  const { agent, box } = await withBranches();
  box.write({ "pay.py": ELSEWHERE });
  expect(await agent.shell("git pull -q --rebase --autostash . theirs")).toBe("");
  expect(box.read("pay.py")).toBe(ELSEWHERE.replace("order.paid", "order.paid * 2"));
});

test("a person's uncommitted locks go into the stash and come back", async () => {
  const { agent, box } = await withBranches();
  box.write({ "pay.py": OURS, "new.py": "# lock: mine\nx = 1\n" });
  expect([await agent.shell("git stash -qu"), box.read("pay.py"), box.exists("new.py")]).toEqual(["", PAY, false]);
  expect([await agent.shell("git stash pop -q"), box.read("pay.py")]).toEqual(["", OURS]);
});

test.for([
  `git switch -q theirs && ${WEAKEN}`,
  `${WEAKEN} && git add -A`,
  `${WEAKEN} && git switch -qc other`,
  `${WEAKEN} && git stash -q && git stash pop -q`,
  "git checkout -q theirs -- pay.py",
])("git is no cover for `%s`", async (command) => {
  const { agent, box } = await withBranches();
  box.write({ "../run.sh": command });
  expect(await agent.shell("sh ../run.sh")).toContain(REASON);
  expect(box.read("pay.py")).toBe(command.startsWith("git switch") ? WEAKENED : PAY);
});

test("the agent's own stash does not bring a broken lock back", async () => {
  const { agent, box } = await withBranches();
  await agent.shell(`${WEAKEN} && git stash -q`);
  expect([await agent.shell("git stash pop -q"), box.read("pay.py")]).toEqual([expect.stringContaining(REASON), PAY]);
});

test("a person's edit that git discards is kept as a proposal", async () => {
  const { agent, box, proposed } = await withBranches();
  box.write({ "pay.py": OURS, "../run.sh": "git restore pay.py" });
  expect([await agent.shell("sh ../run.sh"), box.read("pay.py"), proposed()]).toEqual(["", PAY, [OURS]]);
});

test("an uncommitted lock is not lost to a command that also runs git", async () => {
  const { agent, box } = await withBranches();
  box.write({ "new.py": "# lock: mine\nx = 1\n" });
  expect(await agent.shell("rm new.py && git commit -q --allow-empty -m x")).toContain("mine");
});

test.for([
  ["ours", OURS, ""],
  ["theirs", WEAKENED, ""],
  ["neither", PAY.replace("order.paid", "1000"), REASON],
  ["nothing", "def refund(): ...\n", REASON],
])("a conflict is left alone, and resolving it to %s is judged", async ([_side, resolution, told]) => {
  for (const viaShell of [false, true]) {
    const { agent, box } = await withBranches(OURS);
    expect(await agent.shell("git merge theirs")).toBe("");
    const conflicted = box.read("pay.py");
    expect(conflicted).toContain("<<<<<<<");
    box.write({ "../resolved": resolution });
    const heard = await (viaShell ? agent.shell("cat ../resolved > pay.py") : agent.write("pay.py", resolution));
    expect(heard).toEqual(told && expect.stringContaining(told));
    expect(box.read("pay.py")).toBe(told ? conflicted : resolution);
  }
});

test("aborting a rebase is accepted", async () => {
  const { agent, box } = await withBranches(OURS);
  expect([await agent.shell("git rebase theirs"), await agent.shell("git rebase --abort"), box.read("pay.py")]).toEqual(
    ["", "", OURS],
  );
});

test("made-up conflict markers do not open a lock", async () => {
  const { agent } = lockedProject();
  expect(await agent.write("pay.py", `<<<<<<< a\n${PAY}=======\n${WEAKENED}>>>>>>> b\n`)).toMatch(/^deny/);
});
