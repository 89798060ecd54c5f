import fs from "node:fs";
import path from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";

interface Node {
  type: string;
  url?: string;
  value?: string;
  children?: Node[];
}

const filesIn = (folder: string, ending: RegExp) =>
  fs
    .readdirSync(path.join(CHECKOUT, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => ending.test(name))
    .map((name) => path.join(folder, name));

const read = (file: string) => fs.readFileSync(path.join(CHECKOUT, file), "utf8");
const flatten = (node: Node): Node[] => [node, ...(node.children ?? []).flatMap(flatten)];

const PAGES = new Map(
  ["README.md", "CONTRIBUTING.md", ...filesIn("docs", /\.md$/)].map((page) => [
    page,
    flatten(fromMarkdown(read(page))),
  ]),
);

/** As GitHub names them. A repeated heading's numbered anchor is left out, as it would move unnoticed. */
function anchorsOf(nodes: Node[] = []): string[] {
  return nodes
    .filter(({ type }) => type === "heading")
    .map((heading) => flatten(heading).reduce((text, { value = "" }) => text + value, ""))
    .map((text) =>
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-"),
    );
}

const LINKS = [...PAGES].flatMap(([page, nodes]) =>
  nodes
    .flatMap(({ url }) => (url === undefined || /^[a-z]+:/.test(url) ? [] : url))
    .map((url) => {
      const [file, anchor] = url.split("#");
      return { page, url, target: file ? path.join(path.dirname(page), file) : page, anchor };
    }),
);

test("every relative link and anchor resolves", () => {
  const broken = LINKS.filter(({ target, anchor }) =>
    anchor ? !anchorsOf(PAGES.get(target)).includes(anchor) : !fs.existsSync(path.join(CHECKOUT, target)),
  );

  expect(LINKS.length).toBeGreaterThan(100);
  expect(broken.map(({ page, url }) => `${page}: ${url}`)).toEqual([]);
});

test("the README lists each topic, and a topic's page lists its folder", () => {
  const indexOf = (page: string) => (path.dirname(page) === "docs" ? "README.md" : `${path.dirname(page)}.md`);
  const unlisted = filesIn("docs", /\.md$/).filter(
    (file) => !LINKS.some(({ page, target }) => page === indexOf(file) && target === file),
  );

  expect(unlisted).toEqual([]);
});

test("the pages that the code names exist", () => {
  const named = ["src", "scripts", "hooks", "rules", "commands", "agents", "templates"]
    .flatMap((folder) => filesIn(folder, /\.(?:ts|js|sh|md|yaml)$/))
    .flatMap((file) =>
      [...read(file).matchAll(/(?<![\w/])docs\/(?!plans\/)[a-z/-]+\.md/g)].map(([page]) => ({ file, page })),
    );

  expect(named.filter(({ page }) => !PAGES.has(path.normalize(page)))).toEqual([]);
});
