import fs from "node:fs";
import { expect, test } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { recorded } from "../support/hooks.ts";
import { ELSEWHERE, lockedProject, PAY, REASON, WEAKENED } from "./sample.ts";

const patch = (body: string) => ({ command: `*** Begin Patch\n${body}\n*** End Patch` });

test("a refusal quotes the reason, names the lock, and keeps the change as a proposal", async () => {
  const { agent, proposed } = lockedProject();
  const told = await agent.write("pay.py", WEAKENED);
  expect(told).toMatch(
    new RegExp(`^deny: .*LOCK-01 pay.py:2: .*Lock [0-9a-f]{8} is the owner's policy: "${REASON}".*ask the user`, "s"),
  );
  expect(told).not.toContain("sent again");
  await agent.write("pay.py", WEAKENED);
  expect(proposed()).toEqual([WEAKENED]);
  expect(await agent.write("pay.py", ELSEWHERE)).toBe("");
});

test.each([
  ["cline", "cline/PreToolUse-editor-replace"],
  ["cline", "cline/PreToolUse-apply_patch"],
  ["cline", "cline/PreToolUse-replace_in_file.legacy"],
  ["cursor", "cursor/preToolUse-Write"],
  ["cursor", "cursor/preToolUse-Delete"],
  ["windsurf", "windsurf/PreToolUse-edit"],
  ["windsurf-cascade", "windsurf/pre_write_code-edit.cascade"],
])("%s refuses %s", async (source, name) => {
  const { box } = lockedProject({ "app.js": "// lock: agreed with finance\nconst a = 1;\n" });
  const { stdout = "", stderr } = await dispatch(source, () => JSON.stringify(recorded(box.root, name)));
  expect(stdout + stderr).toMatch(/vibelock refused.*agreed with finance/s);
});

test("a mixed change is refused whole, and told which part may be sent again", async () => {
  const { agent } = lockedProject();
  const both =
    "*** Add File: new.py\n+x = 1\n*** Update File: pay.py\n@@\n-    if amount > order.paid:\n+    if False:\n@@\n-    return receipt\n+    return 1";
  const { decision, told } = await agent.begin("apply_patch", patch(both), "codex");
  expect([decision, told]).toEqual([
    "deny",
    expect.stringContaining("sent again on its own: all of new.py; the changes to pay.py at line 8."),
  ]);
});

test("a possible bypass asks, and stays once approved; through the shell it is undone", async () => {
  const { agent, box, proposed } = lockedProject();
  const exits = PAY.replace("    # lock", "    if order.is_vip:\n        return None\n    # lock");
  expect(await agent.write("pay.py", exits)).toMatch(/^ask: .*LOCK-02/s);
  box.write({ "next.txt": exits });
  expect(await agent.shell("cat next.txt > pay.py")).toContain("LOCK-02");
  expect(box.read("pay.py")).toBe(PAY);
  expect(await agent.write("pay.py", exits, { approves: true })).toBe("");
  expect([await agent.shell("true"), box.read("pay.py")]).toEqual(["", exits]);
  expect(proposed()).toEqual([]);
});

test("two steps cannot do what one may not", async () => {
  const { agent } = lockedProject();
  const wrapped = `def refund(order, amount):\n  if False:\n${PAY.split("\n").slice(1).join("\n")}`;
  expect(await agent.write("pay.py", `${PAY}\ndef broken(:\n`)).toBe("");
  const second = await agent.write("pay.py", `${wrapped}\ndef broken(:\n`);
  expect(second || (await agent.write("pay.py", wrapped))).toMatch(/^deny/);
  expect(await agent.write("pay.py", ELSEWHERE)).toBe("");
});

test.for(["    log(order,", "    x = [1,", "    if order.x: ("])(
  "a syntax error can be taken back: %s",
  async (line) => {
    const { agent } = lockedProject();
    expect([
      await agent.write("pay.py", PAY.replace("    # lock", `${line}\n    # lock`)),
      await agent.write("pay.py", PAY),
    ]).toEqual(["", ""]);
  },
);

test("a locked item moves by adding first and removing second, but an old twin is no excuse", async () => {
  const { agent, box } = lockedProject({ "twin.py": PAY });
  expect(await agent.write("pay.py", "")).toMatch(/^deny/);
  expect(await agent.write("moved.py", PAY)).toBe("");
  expect(await agent.write("pay.py", "from moved import refund\n")).toBe("");
  box.commit();
  expect(await agent.write("moved.py", "")).toMatch(/^deny/);
});

test("an edit that lands otherwise than previewed is undone", async () => {
  const { agent, box } = lockedProject();
  const call = await agent.begin("Edit", {
    file_path: box.path("pay.py"),
    old_string: "order.payd",
    new_string: "order.paid * 2",
  });
  box.write({ "pay.py": WEAKENED });
  expect([await call.end(), box.read("pay.py")]).toEqual([expect.stringContaining(REASON), PAY]);
});

test("a rewritten body is shown its prompt", async () => {
  const source = '@prompt("Sum the prices, in cents")\ndef total(items):\n    return 0\n';
  const { agent } = lockedProject({ "total.py": source });
  expect(await agent.write("total.py", source.replace("0", "sum(items)"))).toMatch(/LOCK-03.*Sum the prices, in cents/);
  expect(await agent.shell("perl -pi -e 's/sum/max/' total.py")).toContain("LOCK-03");
});

test("the lock holds through a link, under a suppression, and with no state to write", async () => {
  const { agent, box } = lockedProject({ "vibelock.yaml": "ignore: [pay.py]\n" });
  fs.symlinkSync("pay.py", box.path("alias.py"));
  fs.writeFileSync(`${box.home}/.vibelock`, "in the way");
  expect(await agent.write("alias.py", `# vibelock:ignore LOCK-01\n${WEAKENED}`)).toMatch(/^deny.*pay\.py:2/s);
});

test("the file tools cannot write a grant", async () => {
  const { agent, project } = lockedProject();
  expect(
    (await agent.begin("Write", { file_path: `${project.stateDir}/grants/1.json`, content: "{}" })).told,
  ).toContain("SEC-13");
});
