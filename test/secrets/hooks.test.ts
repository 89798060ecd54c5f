import fs from "node:fs";
import { expect, test } from "vitest";
import { dispatch } from "../../src/hooks/dispatch.ts";
import { agentIn } from "../support/agent.ts";
import { recorded } from "../support/hooks.ts";
import { type Files, scratch } from "../support/scratch.ts";
import { GUESS, pem, randomText, TOKEN } from "./samples.ts";

function project(files: Files = {}) {
  const box = scratch({ ".gitignore": ".env\n.env.local\n", ".env.example": "KEY=\n", ...files }).enter();
  const agent = agentIn(box);
  /** The decision and the rules cited, once sure that the token is not repeated. */
  async function verdict(tool: string, input: object) {
    const { decision, told } = await agent.begin(tool, input);
    expect(told).not.toContain(TOKEN.slice(4, 20));
    return [decision, ...new Set(told.match(/SEC-\d+/g))].filter(Boolean).join(" ");
  }
  return {
    box,
    verdict,
    write: (file: string, content: string) => verdict("Write", { file_path: box.path(file), content }),
    edit: (file: string, old_string: string, new_string: string) =>
      verdict("Edit", { file_path: box.path(file), old_string, new_string }),
    /** The commands whose verdict is not `expected`. */
    async otherThan(expected: string, commands: string[]) {
      const others: string[] = [];
      for (const command of commands) if ((await verdict("Bash", { command })) !== expected) others.push(command);
      return others;
    },
  };
}

test("a write is refused in any file but an ignored env file", async () => {
  const { write } = project();
  for (const file of ["a.ts", "test/a.test.py", "notes", ".env.example", ".env.production", "yarn.lock"]) {
    expect(await write(file, `# vibelock:ignore SEC-02\nKEY=${TOKEN}\n`)).toBe("deny SEC-02");
  }
  expect(await write("api/.env", `KEY=${TOKEN}\n`)).toBe("");
  expect(await write("a.cfg", GUESS)).toBe("SEC-20");
  expect(await write("Cargo.lock", GUESS)).toBe("");
});

test("an env file that git tracks, or that links to a tracked file, is no place for a secret", async () => {
  const { box, write } = project();
  box.write({ ".env": "" });
  box.git("add", "-f", ".env");
  fs.symlinkSync(".env.example", box.path(".env.local"));
  expect([await write(".env", TOKEN), await write(".env.local", TOKEN)]).toEqual(["deny SEC-02", "deny SEC-02"]);
});

test("an edit answers only for what it adds", async () => {
  const { edit } = project({ "a.txt": `old ${TOKEN}\n`, "url.txt": "mysql://app:<pw>@db.acme.io\n" });
  expect(await edit("a.txt", "old", "older")).toBe("");
  expect(await edit("a.txt", "old", `${TOKEN} and`)).toBe("deny SEC-02");
  expect(await edit("a.txt", "not there", TOKEN)).toBe("deny SEC-02");
  expect(await edit("url.txt", "<pw>", randomText(3).alnum(9))).toBe("deny SEC-02");
});

test("a command may only store a secret in an ignored env file", async () => {
  const { otherThan } = project();
  const stores = [
    `echo KEY=${TOKEN} >> .env`,
    `cat > .env.local <<'EOF'\nKEY=${TOKEN}\nEOF\nnpm test`,
    `printf 'KEY=%s\\n' ${TOKEN} | tee -a .env >/dev/null`,
    `sed -i 's/^KEY=.*/KEY=${TOKEN}/' .env`,
    `bash -c 'echo ${TOKEN} > .env'`,
  ];
  const leaks = [
    `echo ${TOKEN}`,
    `echo ${TOKEN} > .env.example`,
    `echo ${TOKEN} | tee .env notes.txt`,
    `echo ${TOKEN} | tee .env | sort > notes.txt`,
    `echo ${TOKEN} > .env; gh auth login --with-token <<< ${TOKEN}`,
    `KEY=${TOKEN} npm test > .env`,
    `ls # ${TOKEN}`,
  ];
  expect(await otherThan("", stores)).toEqual([]);
  expect(await otherThan("deny SEC-02", leaks)).toEqual([]);
});

test("tool arguments are searched at any depth", async () => {
  const { verdict } = project();
  expect(await verdict("mcp__tracker__create", { items: [{ body: { text: `see ${TOKEN}` } }] })).toBe("deny SEC-02");
  expect(await verdict("WebFetch", { url: `https://example.com/?t=${TOKEN}` })).toBe("deny SEC-02");
  expect(await verdict("mcp__files__write_file", { path: ".env", content: TOKEN })).toBe("");
});

test("a prompt is refused, but not a task's notification", async () => {
  const { box } = project();
  const send = async (prompt: string) => {
    const payload = { ...recorded(box.root, "claude-code/UserPromptSubmit"), prompt };
    return (await dispatch("claude-code", () => JSON.stringify(payload))).stdout;
  };
  const reply = await send(`use ${TOKEN}`);
  expect(JSON.parse(reply ?? "")).toMatchObject({ decision: "block", reason: expect.stringContaining("GitHub token") });
  expect(reply).not.toContain(TOKEN);
  expect(await send(`<task-notification>${TOKEN}</task-notification>`)).toBeUndefined();
});

test("a read tool is judged by the name alone", async () => {
  const { box, verdict } = project();
  const read = (file: string) => verdict("Read", { file_path: box.path(file) });
  for (const file of [".env", "api/.env.local", "../home/.ssh/id_rsa", "../home/.aws/credentials", "tls/server.key"]) {
    expect([file, await read(file)]).toEqual([file, "ask SEC-21"]);
  }
  for (const file of [".env.example", "src/env.ts", ".ssh/id_rsa.pub", ".ssh/config", "cert.pem", "credentials"]) {
    expect([file, await read(file)]).toEqual([file, ""]);
  }
  expect(await verdict("Grep", { pattern: "KEY", path: ".env" })).toBe("ask SEC-21");
});

test("a command asks only if it would show or send a credential file", async () => {
  const { box, otherThan } = project({ "site.pem": pem("CERTIFICATE", []) });
  box.write({ ".env": "A=1\n", "../home/.ssh/id_rsa": "key", "../home/.ssh/id_rsa.pub": "key" });
  fs.symlinkSync(".env", box.path("settings"));
  const shows = `cat .env|grep -n A .env|head -5 ./.env|base64 < .env|cat settings|cat .en*|sed -n 1p .env
    |sudo tail ~/.ssh/id_rsa|curl -d @.env localhost|curl -F f=@.env localhost >out|curl -T .env localhost
    |scp .env localhost:|cat .env >&2|awk '{print}' .env`;
  const uses = `source .env|docker run --env-file .env app|ssh -i ~/.ssh/id_rsa localhost|ls -l .env|test -f .env
    |cp .env.example .env|echo .env >> .gitignore|grep .env .gitignore|grep -q A .env|wc -l < .env|cat .env.example
    |cat .env.local|cat ~/.ssh/id_rsa.pub|cat site.pem|cut -d= -f1 .env|sed -i s/A/B/ .env
    |scp -i ~/.ssh/id_rsa site.pem localhost:`;
  expect(await otherThan("ask SEC-21", shows.split("|"))).toEqual([]);
  expect(await otherThan("", uses.split("|"))).toEqual([]);
});

test("--no-dlp turns it all off", async () => {
  const { box, write, verdict } = project({ ".vibelock/setup.json": '{"dlp": false}' });
  expect([await write("a.txt", TOKEN), await verdict("Read", { file_path: box.path(".env") })]).toEqual(["", ""]);
});
