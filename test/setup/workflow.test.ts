import { expect, test } from "vitest";
import { parse } from "yaml";
import manifest from "../../package.json" with { type: "json" };
import { scratch } from "../support/scratch.ts";
import { cleanIn, setUpIn } from "./in-process.ts";

const WORKFLOW = ".github/workflows/vibelock.yml";
const WITH_CI = { agents: ["codex"], ci: true };

test("the workflow is pinned, can only read, and has no expression", () => {
  const box = scratch().enter();
  setUpIn(box.root, WITH_CI);
  const text = box.read(WORKFLOW);
  expect(parse(text)).toMatchObject({ on: "pull_request", permissions: { contents: "read" } });
  expect(text).toContain(`vibelock@${manifest.version}\n`);
  expect(text).not.toContain("{{");
});

test("setup keeps it, and --no-ci and --clean remove it", () => {
  const box = scratch().enter();
  setUpIn(box.root, WITH_CI);
  expect(setUpIn(box.root, {}).steps).toEqual([]);
  setUpIn(box.root, { ci: false });
  expect(box.exists(".github")).toBe(false);
  setUpIn(box.root, WITH_CI);
  cleanIn(box.root);
  expect(box.exists(".github")).toBe(false);
});

test.each(["own", "edited"])("the user's %s workflow stays", (kind) => {
  const box = scratch().enter();
  if (kind === "edited") setUpIn(box.root, WITH_CI);
  const text = kind === "own" ? "name: mine\n" : box.read(WORKFLOW).replace("node-version: 22", "node-version: 24");
  box.write({ [WORKFLOW]: text });
  expect(setUpIn(box.root, WITH_CI).kept).toEqual([box.path(WORKFLOW)]);
  cleanIn(box.root);
  expect(box.read(WORKFLOW)).toBe(text);
});

test("a project in a subfolder gets a workflow at the top", () => {
  const box = scratch({ "apps/my $& api/a.js": "" }).enter();
  setUpIn(box.path("apps/my $& api"), WITH_CI);
  const { jobs } = parse(box.read(".github/workflows/vibelock-apps-my-api.yml"));
  expect(jobs.gate.defaults.run["working-directory"]).toBe("apps/my $& api");
});
