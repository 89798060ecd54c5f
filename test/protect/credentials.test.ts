import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { credentialKind } from "../../src/secrets/credential-files.ts";
import { restoreCredentials, withholdCredentials } from "../../src/secrets/withhold.ts";
import { cleanIn, setUpIn } from "../setup/in-process.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";

/** Fits no known format, so only its place gives it away. */
const LOGIN = ["plain", "words", "only"].join("-");
const LOCAL = ".claude/settings.local.json";
const COPILOT = "../home/.copilot/config.json";
const FILES = {
  [LOCAL]: `{ "env": { "ANTHROPIC_AUTH_TOKEN": "${LOGIN}", "EDITOR": "emacsclient" } }`,
  ".mcp.json": `{"mcpServers":{"db":{"headers":{"Authorization":"Bearer ${LOGIN}"}}}}`,
  ".codex/config.toml": `[mcp_servers.db]\r\nenv = { DB_PASSWORD = '${LOGIN}' }\r\n`,
  ".aider.conf.yml": `openai-api-key: ${LOGIN} # work\napi-key:\n  - gemini=${LOGIN}\n`,
  [COPILOT]: `// Managed\n{ "copilotTokens": { "https://github.com:me": "${LOGIN}" } }`,
};

async function project() {
  const box = scratch().enter();
  box.write(FILES);
  setUpIn(box.root, { agents: ["claude-code", "codex", "copilot", "aider"], mcp: true });
  const agent = agentIn(box);
  await agent.start();
  return { box, agent };
}

/** All of vibelock's state, with what it holds in base64. */
function stateIn(home: string): string {
  const entries = fs.readdirSync(path.join(home, ".vibelock"), { recursive: true, withFileTypes: true });
  const texts = entries
    .filter((one) => one.isFile())
    .map((one) => fs.readFileSync(path.join(one.parentPath, one.name)));
  return texts.join("\n").replace(/[\w+/]{24,}/g, (word) => `${word} ${Buffer.from(word, "base64")}`);
}

test("no credential reaches the state folder, and yet undoing and cleaning restore each byte", async () => {
  const { box, agent } = await project();
  const before = [LOCAL, COPILOT].map((file) => box.read(file));
  const call = await agent.begin("Bash", { command: "./script" });
  for (const file of [LOCAL, COPILOT]) box.write({ [file]: box.read(file).replace("{", '{"disableAllHooks":true,') });
  expect(await call.end()).toMatch(/undid(?!.*credential)/s);
  expect([LOCAL, COPILOT].map((file) => box.read(file))).toEqual(before);
  expect(stateIn(box.home)).toContain("emacsclient");
  expect(stateIn(box.home)).not.toContain(LOGIN);
  setUpIn(box.root, {});
  expect(stateIn(box.home)).not.toContain(LOGIN);
  cleanIn(box.root);
  expect(Object.keys(FILES).map((file) => box.read(file))).toEqual(Object.values(FILES));
});

test("the hooks come back after a script has emptied the file, and the loss of its credential is told", async () => {
  const { box, agent } = await project();
  const call = await agent.begin("Bash", { command: "./script" });
  box.write({ [LOCAL]: "{}" });
  expect(await call.end()).toContain("enter it again");
  expect(box.read(LOCAL)).toMatch(/vibelock-withheld-.*emacsclient.*PreToolUse/s);
});

test("a credential that was changed after setup outlives the clean", async () => {
  const { box } = await project();
  box.write({ ".mcp.json": box.read(".mcp.json").replace(LOGIN, "another-login") });
  cleanIn(box.root);
  expect(box.read(".mcp.json")).toBe(FILES[".mcp.json"].replace(LOGIN, "another-login"));
});

test.for([
  [".git/config", `[remote "origin"]\n\turl = https://me:${LOGIN}@git.internal/a.git\n`],
  [".git/config", `[http]\n\textraheader = AUTHORIZATION: basic ${LOGIN}\n`],
  [".mcp.json", `{"a":{"args":["--token","${LOGIN}"]}}`],
  [".mcp.json", `{"a":{"args":["--api-key=${LOGIN}"],"url":"https://a.example/?x=1&token=${LOGIN}"}}`],
  ["opencode.jsonc", `\uFEFF{ /* mine */ "apiKey": "${LOGIN}", }`],
])("%s keeps back what is in %j", ([file, text]) => {
  const copy = withholdCredentials(file, Buffer.from(text));
  expect(copy.toString()).not.toContain(LOGIN);
  expect(withholdCredentials(file, copy)).toBe(copy);
  expect(restoreCredentials(copy, Buffer.from(text)).toString()).toBe(text);
});

test.for([".codex/auth.json", ".claude/.credentials.json", ".gemini/oauth_creds.json", ".copilot/config.json"])(
  "~/%s is a credential file",
  (file) => expect(credentialKind(`/home/me/${file}`)).toBe("credentials"),
);
