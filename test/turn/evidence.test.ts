import { expect, test } from "vitest";
import { turnIn } from "./support.ts";

const PASSES = [
  "npm test",
  "npm t",
  "pnpm --filter web run test:unit",
  "yarn build",
  "cd web && CI=1 npm test 2>&1 && echo ok",
  "npx vitest run src/a.test.ts",
  "pnpm exec tsc --noEmit",
  "timeout 60 uv run pytest -k cart",
  "python3 -m unittest",
  "node --test",
  "cargo +nightly check > /dev/null",
  "go vet ./...",
  "make",
  "./gradlew test",
  "./scripts/test.sh",
  "dbt build",
  "set -euo pipefail\nnpm test | tail -5\necho done",
  "npm test || exit 1; echo done",
  "bash -lc 'npm test'",
  "(cd web; npm test)",
  "true || false && npm test",
  "./ci all --fast",
];
const MASKED = [
  "npm test | tail",
  "npm test || true",
  "npm test || exit 0",
  "true || npm test",
  "npm test; echo $?",
  "npm test &",
  "! npm test",
  "echo $(npm test)",
  "timeout 9 sh -c 'npm test | tail'",
  "if npm test; then echo ok; fi",
  "set -e; npm test && echo ok; echo done",
  "set -o pipefail; set +o pipefail; npm test | tail",
];
const NO_CHECKS = [
  "echo npm test",
  "test -f package.json",
  "git commit -m 'npm test'",
  "cat <<EOF\nnpm test\nEOF",
  "npm install jest",
  "npm run lint",
  "pytest --collect-only",
  "tsc --version",
  "make -n test",
  "cat src/a.test.ts",
];

test("only a test or a build whose own exit code is seen opens the gate", async () => {
  const { agent } = turnIn({ "vibelock.yaml": "commands: { test: ./ci all }\n" });
  const verdictOn = async (command: string) => {
    await agent.write("a.rb", `# ${Math.random()}\n`);
    await (await agent.begin("Bash", { command })).end();
    const { told } = await agent.stop();
    await agent.stop(true);
    return told === "" ? "passes" : /hides its exit code/.test(told) ? "masked" : "none";
  };
  for (const [verdict, commands] of Object.entries({ passes: PASSES, masked: MASKED, none: NO_CHECKS })) {
    for (const command of commands) expect.soft(await verdictOn(command), command).toBe(verdict);
  }
}, 30_000);
