import { expect, test } from "vitest";
import { windsurf } from "../../src/hosts/windsurf/install.ts";
import { resolveScope } from "../../src/setup/scope.ts";
import { scratch } from "../support/scratch.ts";

test("doctor warns of the file that late Cascade builds read in place of ours", () => {
  const scope = resolveScope({ project: scratch({ ".devin/hooks.json": "{}" }).enter().root });
  expect(windsurf.diagnose(scope, scope)).toMatchObject([{ severity: "warning" }]);
});
