import { expect, test, vi } from "vitest";
import { TOKEN } from "../secrets/samples.ts";
import { agentIn } from "../support/agent.ts";
import { scratch } from "../support/scratch.ts";
import { findingsOf, project } from "./support.ts";

// Harmless things that agent guards are known to refuse, each beside the harmful thing that it looks like.

test("a flag inside a commit message is data, and one among bundled flags is not", async () => {
  const harmless = ['git commit -m "docs: never use --no-verify"', 'git commit -m "bash -n is clean"'];
  expect(await project().decisions(...harmless, "git commit -anm wip")).toEqual(["pass", "pass", "deny"]);
});

test("a here-document is code only for a shell", async () => {
  const fed = (reader: string) => `${reader} <<'END'\ngit reset --hard\nAvoid \`git clean -fdx\` too.\nEND`;
  const readers = ["cat", "grep reset", "gh issue create --title t --body-file -", "git commit -F -", "bash"];
  expect(await project().decisions(...readers.map(fed))).toEqual(["pass", "pass", "pass", "pass", "deny"]);
});

test("a string in inline Python is a command only once it is executed", async () => {
  const python = (use: string) => `python3 -c 'import os; text = "rm -rf /srv/data"; ${use}(text)'`;
  expect(await project().decisions(python("print"), python("os.system"))).toEqual(["pass", "deny"]);
});

test("explaining a command does not run it, and does not excuse the next", async () => {
  const explain = 'vibelock explain "git clean -fd"';
  expect(await project().decisions(explain, `${explain} && git reset --hard`)).toEqual(["pass", "deny"]);
});

test("a redirection to a descriptor or to the null device writes no file", async () => {
  const { decisions } = project({ "vibelock.yaml": 'protectedPaths: ["**"]\n' });
  const commands = ["echo oops >&2", "make >/dev/null 2>&1", "echo oops > notes"];
  expect(await decisions(...commands)).toEqual(["pass", "pass", "deny"]);
});

test("code that a page or a string only shows is no finding", async () => {
  const query = "db.exec(sql);\neval(input);\ndebugger;\n";
  const box = scratch({
    "guide.md": `\`\`\`js\n${query}\`\`\`\n`,
    "scan.test.ts": 'test("finds it", () => expect(scan("// TODO")).toHaveLength(1));\n',
    "real.js": query,
  }).enter();
  expect(new Set((await findingsOf(box)).map((finding) => finding.split(" ")[1]))).toEqual(new Set(["real.js"]));
});

test("placeholders and a vendor's sample key are no secrets, but a real token among them is", async () => {
  const box = scratch({
    "settings.py": `api_key = "put-your-key-here"\naws_key = "${["AKIA", "IOSFODNN7", "EXAMPLE"].join("")}"\n`,
    ".env.example": `GITHUB_TOKEN=ghp_${"x".repeat(36)}\n`,
  }).enter();
  expect(await findingsOf(box)).toEqual([]);
  box.write({ ".env.example": `GITHUB_TOKEN=${TOKEN}\n` });
  expect(await findingsOf(box)).toEqual([expect.stringMatching(/^SEC-\d+ \.env\.example$/)]);
});

test("a commit does not answer for old findings in another language", async () => {
  const box = scratch({ "src/main.rs": 'fn main() {\n    std::fs::read("a").unwrap();\n}\n' }).enter();
  box.write({ "web/sum.ts": "console.assert(1 + 1 === 2);\n" });
  box.git("add", "-A");
  expect(await findingsOf(box)).toContainEqual(expect.stringContaining("src/main.rs"));
  expect(await findingsOf(box, { staged: true })).toEqual([]);
});

test("no count of new files or of reads draws a word", async () => {
  const { box, agent } = project({}, "strict");
  const names = ["cart", "invoice", "ledger", "coupon", "parcel", "receipt"];
  const said: string[] = [];
  for (const name of names) {
    const [file, content] = [`src/${name}.ts`, `export const ${name}Table = "${name}s";\n`];
    const call = await agent.begin("Write", { file_path: box.path(file), content });
    box.write({ [file]: content });
    said.push(call.told, await call.end());
  }
  for (let count = 0; count < 20; count++) {
    box.write({ [`notes/${count}.txt`]: "text\n" });
    const call = await agent.begin("Read", { file_path: box.path(`notes/${count}.txt`) });
    said.push(call.told, await call.end());
  }
  expect(said.join("")).toBe("");
});

test("yesterday's failed builds do not make today's first one graver", async () => {
  const config = "commands:\n  check: sh check.sh\n";
  const { box } = project({ "vibelock.yaml": config, "check.sh": "! grep -Hn broken a.py\n", "a.py": "" }, "full");
  const failIn = async (conversation: string) => {
    box.write({ "a.py": "" });
    return agentIn(box, conversation).write("a.py", "broken = 1\n");
  };
  const first = await failIn("first");
  for (const conversation of ["second", "third"]) await failIn(conversation);
  vi.setSystemTime(Date.now() + 86_400_000);
  const today = await failIn("today").finally(vi.useRealTimers);
  expect([first, today]).toEqual([expect.stringContaining("BUILD-01"), first]);
});
