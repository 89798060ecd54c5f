import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT } from "../support/cli.ts";
import { callsIn, flawIn, realProgram } from "./cli-calls.ts";

const program = await realProgram();

const flawsIn = (text: string) => callsIn(text, program).flatMap((call) => flawIn(call, program) ?? []);

function filesIn(place: string): string[] {
  const full = path.join(CHECKOUT, place);
  return fs.statSync(full).isFile() ? [place] : fs.readdirSync(full).flatMap((name) => filesIn(`${place}/${name}`));
}

test.each(["commands", "agents", "rules", "templates", "README.md", "docs"])("every CLI call in %s exists", (place) => {
  const calls = filesIn(place).flatMap((file) => {
    const text = fs.readFileSync(path.join(CHECKOUT, file), "utf8");
    const markdown = file.endsWith(".md") ? text : `~~~\n${text}\n~~~`.replaceAll("~~~", "````");
    return callsIn(markdown, program).map((call) => ({ file, call, flaw: flawIn(call, program) }));
  });

  expect(calls.length).toBeGreaterThan(0);
  expect(calls.filter(({ flaw }) => flaw)).toEqual([]);
});

test.each([
  ["Run `vibelock chek`.", "no command chek"],
  ["Run `vibelock locks lst`.", "no command lst"],
  ["Run `vibelock stats --staged`.", "no flag --staged"],
  ["Run `vibelock check\n--mend`.", "no flag --mend"],
  ["With `setup --wipe`, it goes.", "no flag --wipe"],
  ["`~/.vibelock/bin/vibelock check --format=xml`", "no value xml for --format"],
  ["```\nvibelock setup [--profile core|lax] [--global]\n```", "no value lax for --profile"],
  ["```sh\n$ vibelock check && vibelock tidy\n```", "no command tidy"],
  ["```yaml\n- run: npx --yes vibelock check \\\n    --since main\n```", "no flag --since"],
])("a wrong call is found: %j", (text, flaw) => {
  expect(flawsIn(text)).toEqual([flaw]);
});

test("prose, quoted arguments and other programs' flags are no calls", () => {
  expect(flawsIn('vibelock guards. `vibelock explain "git push --force"`, `vibelock rules | head -n 3`')).toEqual([]);
});
