import { describe, expect, test } from "vitest";
import { agentIn } from "../support/agent.ts";
import { type Files, scratch } from "../support/scratch.ts";

const SLUGIFY = `export function slugify(text: string) {
  const words = text.trim().toLowerCase().split(" ");
  return words.filter((word) => word !== "").join("-");
}
`;
const COPY = SLUGIFY.replace("slugify", "toSlug").replaceAll("text", "label");
const OTHER = "export const double = (count: number) => count * 2;\n";

async function started(files: Files = { "src/utils/slug.ts": SLUGIFY }) {
  const box = scratch(files).enter();
  const agent = agentIn(box);
  await agent.prompt();
  return { box, agent };
}

describe("a new file", () => {
  test("that copies a definition is refused once in each conversation", async () => {
    const { box, agent } = await started();
    expect(await agent.write("src/tags.ts", COPY)).toMatch(/^deny: .*DUP-04.*`slugify` in src\/utils\/slug.ts:1/s);
    expect(await agentIn(box, "two").write("src/tags.ts", COPY)).toMatch(/^deny/);
    expect(await agent.write("src/tags.ts", COPY)).toContain("DUP-01");
    expect(box.read("src/tags.ts")).toBe(COPY);
  });

  test("with the name of another is refused", async () => {
    const { agent } = await started();
    expect(await agent.write("src/helpers/slug.ts", OTHER)).toMatch(/^deny: .*already exists: src\/utils\/slug.ts/s);
  });

  test.each([
    ["src/math.ts", OTHER],
    ["test/slug.test.ts", SLUGIFY],
    ["src/helpers/index.ts", OTHER],
    ["notes/slug.md", SLUGIFY],
  ])("such as %s passes in silence", async (file, text) => {
    const { agent } = await started({ "src/utils/slug.ts": SLUGIFY, "src/utils/index.ts": "export const a = 1;\n" });
    expect(await agent.write(file, text)).toBe("");
  });

  test("is compared with what any tool has written since the prompt", async () => {
    const { box, agent } = await started({ "src/math.ts": OTHER });
    box.write({ "src/text/new/slug.ts": SLUGIFY });
    expect(await agent.write("src/tags.ts", COPY)).toMatch(/^deny/);
  });

  test("is searched for before any prompt", async () => {
    const box = scratch({ "src/slug.ts": SLUGIFY }).enter();
    expect(await agentIn(box).write("src/tags.ts", COPY)).toMatch(/^deny/);
  });

  test.each([
    ["five of a file's six definitions is a split, and only draws a remark", 5, /^(?!deny).*DUP-0/s],
    ["four of them is refused", 4, /^deny/],
    ["all of them is refused", 6, /^deny/],
  ])("that takes %s", async (_, count, reply) => {
    const parts = [SLUGIFY, ...[..."abcde"].map((letter) => OTHER.replace("double", `${letter}Twice`))];
    const { agent } = await started({ "src/text.ts": parts.join("") });
    expect(await agent.write("src/tags.ts", parts.slice(0, count).join(""))).toMatch(reply);
  });

  test.each([
    ["slug", "b/b.go", /^(?!deny).*DUP-01/s],
    ["slug", "a/b.go", /^deny/],
    ["Slug", "b/b.go", /^deny/],
  ])("that copies Go's a.%s to %s is refused if it could be called from there", async (name, file, reply) => {
    const source = (name: string) => `package a
func ${name}(text string) string {
	words := strings.Fields(strings.ToLower(strings.TrimSpace(text)))
	if len(words) == 0 {
		return "untitled"
	}
	return url.PathEscape(strings.Join(words, "-"))
}
`;
    const { agent } = await started({ "go.mod": "module x\n", "a/a.go": source(name) });
    expect(await agent.write(file, source("toSlug"))).toMatch(reply);
  });

  test("passes once the original is gone", async () => {
    const { agent } = await started();
    await agent.shell("git mv src/utils/slug.ts slug.txt");
    expect(await agent.write("src/tags.ts", COPY)).toBe("");
  });

  test("passes when the same call takes the code out of its old place", async () => {
    const { agent } = await started({ "src/text.ts": OTHER + SLUGIFY });
    const marked = (mark: string) => SLUGIFY.trimEnd().replace(/^/gm, mark);
    const send = (...parts: string[]) =>
      agent.begin("apply_patch", { command: ["*** Begin Patch", ...parts, "*** End Patch"].join("\n") }, "codex");
    const split = await send(
      "*** Add File: src/slug.ts",
      marked("+"),
      "*** Update File: src/text.ts",
      "@@",
      marked("-"),
    );
    expect(split.told).toBe("");
    expect((await send("*** Add File: src/slug.ts", marked("+"))).decision).toBe("deny");
  });

  test.each([
    ["off", undefined, undefined],
    ["warning", undefined, undefined],
    ["ask", "ask", "ask"],
    ["error", "deny", undefined],
  ])("follows the level %s", async (level, first, second) => {
    const { box, agent } = await started({ "src/slug.ts": SLUGIFY, "vibelock.yaml": `rules: { DUP-04: "${level}" }` });
    const send = () => agent.begin("Write", { file_path: box.path("src/tags.ts"), content: COPY });
    const call = await send();
    expect(call.told.includes("DUP-04")).toBe(level !== "off");
    expect([call.decision, (await send()).decision]).toEqual([first, second]);
  });
});

describe("an edit", () => {
  test("that copies what an earlier edit of the turn wrote draws a warning, and a later edit does not", async () => {
    const { agent } = await started({ "src/posts.ts": "\n", "src/tags.ts": "\n" });
    expect(await agent.write("src/posts.ts", SLUGIFY)).toBe("");
    expect(await agent.write("src/tags.ts", COPY)).toMatch(/DUP-01 src\/tags.ts:1: .*src\/posts.ts:1/);
    expect(await agent.write("src/tags.ts", COPY + OTHER)).toBe("");
  });

  test("that keeps bringing a finding back draws one remark", async () => {
    const { box, agent } = await started({ "src/math.ts": OTHER });
    const remarks: boolean[] = [];
    for (const each of [agent, agent, agentIn(box, "two"), agent, agent]) {
      remarks.push((await each.write("src/math.ts", `${OTHER}debugger;\n`)).includes("keeps coming back"));
      expect(await each.write("src/math.ts", OTHER)).toBe("");
    }
    expect(remarks).toEqual([false, false, false, true, false]);
  });
});
