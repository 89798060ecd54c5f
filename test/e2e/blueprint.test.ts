import { expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

function runOf(...commands: string[]) {
  const nodes = commands.map((command, id) => ({ id, type: "deterministic", command }));
  const box = scratch({ ".vibelock/blueprints/own.json": JSON.stringify({ nodes }), "work.txt": "committed\n" });
  box.write({ "work.txt": "uncommitted\n" });
  return { box, ...vibelock(box, ["blueprint", "run", "own", "--json"]) };
}

test.for([
  ["git reset --hard", "GIT-02"],
  ["vibelock verify 'git reset --hard'", "GIT-02"],
  ["git checkout -- work.txt", "GIT-05"],
])("the shell guard refuses %s before any node runs", ([command = "", rule]) => {
  const { box, status, stderr } = runOf("touch made", command);
  expect([status, box.exists("made"), box.read("work.txt")]).toEqual([2, false, "uncommitted\n"]);
  expect(stderr).toContain(rule);
});

test("vibelock needs no place on PATH, and a blueprint cannot start itself", () => {
  const { status, stdout } = runOf("vibelock blueprint run own");
  expect(status).toBe(1);
  const nodes = [{ status: "failed", output: expect.stringContaining("cannot start itself") }];
  expect(JSON.parse(stdout)).toMatchObject({ schema: 1, ok: false, nodes });
});
