import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { decodeText, encodeText } from "../../src/core/text.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { treeOf } from "../support/tree.ts";
import { existingProject, JSON_CONFIGS } from "./configs.ts";
import { ALL, cleanIn, setUpIn } from "./in-process.ts";

const request = fc.record({
  agents: fc.subarray(ALL, { minLength: 1, maxLength: 4 }),
  profile: fc.constantFrom("core", "full", "strict"),
});
const decoded = (file: string) => decodeText(fs.readFileSync(file));

function forVariedProjects(
  seed: number,
  check: (root: string, files: Record<string, Buffer>, requests: object[]) => void,
) {
  const box = scratch({}, { git: false }).enter();
  fc.assert(
    fc.property(
      existingProject,
      fc.array(request, { minLength: 1, maxLength: 2 }),
      ({ files, emptyFolders }, requests) => {
        const root = fs.mkdtempSync(path.join(box.root, "p"));
        writeFiles(root, files);
        for (const folder of emptyFolders) fs.mkdirSync(path.join(root, folder), { recursive: true });
        check(root, files, requests);
      },
    ),
    { seed, numRuns: 15 },
  );
}

function isSubsequence(part: string, whole: string) {
  let at = 0;
  for (const character of whole) if (character === part[at]) at++;
  return at === part.length;
}

/** The value without our entries, nor the lists and objects that hold nothing else. */
function usersValues(value: unknown) {
  if (typeof value !== "object") return [value];
  if (!Array.isArray(value))
    return Object.entries(value).flatMap(([key, inner]) =>
      key === "version" ? [] : usersValues(inner).map((leaf) => `${key}.${leaf}`),
    );
  return value.filter((item) => !JSON.stringify(item).includes("vibelock")).flatMap(usersValues);
}

test("install only adds, reinstall changes nothing, and clean restores every byte", () => {
  forVariedProjects(6, (root, files, requests) => {
    const before = treeOf(root);
    for (const each of requests) setUpIn(root, each);

    for (const [name, bytes] of Object.entries(files).filter(([file]) => !file.startsWith(".clinerules"))) {
      const [old, now] = [decodeText(bytes), decoded(path.join(root, name))];
      expect(isSubsequence(old.text, now.text), name).toBe(true);
      expect([now.bom, now.encoding]).toEqual([old.bom, old.encoding]);
      if (old.text.includes("\r\n")) expect(now.text).not.toMatch(/(?<!\r)\n/);
      if (!(name in JSON_CONFIGS)) continue;
      const errors = [];
      expect(usersValues(parse(now.text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {})).toEqual(
        usersValues(parse(old.text) ?? {}),
      );
      expect(errors).toEqual([]);
    }

    expect(setUpIn(root, requests.at(-1)).steps).toEqual([]);
    cleanIn(root);
    expect(treeOf(root)).toEqual(before);
  });
});

test("clean keeps what the user changed since, and no trace of vibelock", () => {
  forVariedProjects(7, (root, files, requests) => {
    setUpIn(root);
    const names = [...Object.keys(JSON_CONFIGS), "CLAUDE.md", "AGENTS.md"];
    for (const name of names) {
      const file = decoded(path.join(root, name));
      const text = name.endsWith(".md") ? `${file.text}\nadded later\n` : file.text.replace("{", '{"added later": 1,');
      fs.writeFileSync(path.join(root, name), encodeText({ ...file, text }));
    }
    if (requests.length > 1) setUpIn(root, requests[0]);
    cleanIn(root);

    for (const name of names) {
      const { text } = decoded(path.join(root, name));
      const old = files[name] ? decodeText(files[name]).text : "";
      expect(text).toContain("added later");
      expect(text).not.toContain("vibelock");
      const essence = (some: string) => some.replace(/[\s,]/g, "");
      expect(isSubsequence(essence(old), essence(text)), `${name}: ${text}`).toBe(true);
      if (name.endsWith(".md")) continue;
      const errors = [];
      const { "added later": _, version, ...rest } = parse(text, errors, { allowTrailingComma: true });
      const { version: __, ...oldRest } = parse(old) ?? {};
      expect({ errors, rest }).toEqual({ errors: [], rest: oldRest });
    }
  });
});
