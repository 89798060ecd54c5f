import { expect, test } from "vitest";
import { parseConfig } from "../../src/config/parse.ts";
import { judgeCommand } from "../../src/shell/judge.ts";
import { CONTEXT, stopped } from "./support.ts";

const REASONS = { message: "It is shared.", alternative: "Ask the team." };

function configWith(rule: object) {
  return parseConfig([{ name: "vibelock.yaml", text: JSON.stringify({ shell: { rules: [rule] } }) }]);
}

const contextWith = (rule: object) => ({ ...CONTEXT, config: configWith({ id: "T-1", ...REASONS, ...rule }).config });

test("a rule matches the parsed invocation", async () => {
  const context = contextWith({
    program: "docker",
    subcommand: "system prune",
    args: ["-a", "--vol*"],
    unless: ["--filter"],
  });
  const matching = ["sudo docker -H host system prune -fa", "sh -c 'docker system prune --volumes'"];
  const others = [
    "docker system prune",
    "docker run system prune -a",
    "docker system prune -a --filter=x",
    "echo docker system prune -a",
  ];
  expect(await stopped([...matching, ...others], context)).toEqual(matching);
});

test("a rule has its own level and words", async () => {
  const context = contextWith({ program: "git", subcommand: "tag", level: "ask" });
  expect(await judgeCommand("git -c alias.t=tag t", context)).toMatchObject([
    { rule: "T-1", decision: "ask", message: expect.stringContaining(REASONS.message), fix: REASONS.alternative },
  ]);
  expect(await judgeCommand("git tag", contextWith({ program: "git", level: "off" }))).toEqual([]);
});

test.each([
  [{ id: "T-1", ...REASONS }, "shell.rules.program: is missing"],
  [{ id: "T-1", program: "docker rm", ...REASONS }, 'Put the words after it in "subcommand"'],
  [{ id: "GIT-01", program: "git", ...REASONS }, "one of vibelock's own rules"],
  [{ id: "T-1", program: "git", arg: ["-f"], ...REASONS }, 'unknown key "arg"'],
])("a mistake is explained: %j", (rule, problem) => {
  expect(configWith(rule).problems).toEqual([expect.stringContaining(problem)]);
});
