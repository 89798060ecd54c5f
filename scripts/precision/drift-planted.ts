import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { oneLine } from "../../src/core/text.ts";
import { findDrift } from "../../src/gate/drift/find.ts";
import { hasRole } from "../../src/guards/roles.ts";
import { skipByContent, skipByName } from "../../src/guards/skip.ts";
import { FORMATTERS } from "../lock-formatters/formatters.ts";
import { sourcesOf } from "./changes.ts";
import { FIRST, HELD_OUT } from "./projects.ts";

// Edits real files. Planted drift should raise a warning, and formatting nothing.
// tsx scripts/precision/drift-planted.ts plant|format [held-out]

const PER_LANGUAGE = 40;
const EXIT = String.raw`(?:throw|raise|return (?:Err\(|.*\b(?:errors\.New|fmt\.Errorf)|[fF]alse\b|None\b|null\b)|return;?$|panic|continue)`;
/** Found by text, so that what is planted does not depend on the code that looks for it. */
const GUARD = new RegExp(
  String.raw`^([ \t]+)if (?!let |.*\berr\b|.*;|.*:=)(.+?)( \{|:)\n\1[ \t]+${EXIT}.*\n(?:\1\}\n|(?<=:\n.*\n))(?=\n*\1(?!el)\w)`,
  "gm",
);

type Plant = (guard: string, condition: string, isPython: boolean) => string;
const PLANTS: Record<string, Plant> = {
  removed: () => "",
  weakened: (guard, condition) =>
    /(!|not ?)\(/.test(condition)
      ? guard
      : guard.replace(condition, () => condition.replace(/ (\|\||or) /, (or) => (or === " or " ? " and " : " && "))),
  exempted: (guard, condition, isPython) =>
    guard.replace(condition, () => (isPython ? `(${condition}) and not legacy` : `((${condition}) && !legacy)`)),
  compared: (guard, condition) =>
    guard.replace(condition, () =>
      condition.replace(/ ([<>])(=?) /, (_, sign, equal) => ` ${sign}${equal ? "" : "="} `),
    ),
};

const [mode, set] = process.argv.slice(2);
const sources = Object.values(set ? HELD_OUT : FIRST)
  .flatMap((release) => [...sourcesOf(release)])
  .filter(([file, text]) => text.length < 40_000 && !file.endsWith(".d.ts") && !hasRole("test", file, text))
  .filter(([file, text]) => !skipByName(file, text.length) && !skipByContent(file, text));

const spread = <T>(items: T[]): T[] => items.filter((_, at) => at % Math.ceil(items.length / PER_LANGUAGE) === 0);
const driftIn = (file: string, before: string, after: string) =>
  findDrift([{ file, formerly: file, before, after }], os.devNull);

function plant(): void {
  for (const [kind, edit] of Object.entries(PLANTS)) {
    const counts = [/\.[jt]sx?$/, /\.py$/, /\.go$/, /\.rs$/].map((extension) => {
      const cases = sources
        .filter(([file]) => extension.test(file))
        .flatMap(([file, text]) =>
          [...(text.split("#[cfg(test)]")[0]?.matchAll(GUARD) ?? [])].flatMap(
            ({ 0: guard, 2: condition = "", index }) => {
              const edited = edit(guard, condition, file.endsWith(".py"));
              return edited === guard
                ? []
                : { file, text, guard, after: text.slice(0, index) + edited + text.slice(index + guard.length) };
            },
          ),
        );
      const tried = spread(cases);
      const missed = tried.filter(({ file, text, after }) => driftIn(file, text, after).every((one) => one.isDoubtful));
      for (const { file, guard } of missed) console.log(`  missed in ${file}: ${oneLine(guard)}`);
      return `${tried.length - missed.length}/${tried.length}`;
    });
    console.log(kind, counts.join(" "));
  }
}

async function format(): Promise<void> {
  for (const formatter of FORMATTERS.filter((one) => one.isReady())) {
    const folder = mkdtempSync(path.join(os.tmpdir(), "vibelock-drift-"));
    const files = spread(sources.filter(([file, text]) => formatter.files.test(file) && /\bif /.test(text))).map(
      ([file, text], at) => ({
        file,
        before: formatter.disturb?.(text) ?? text,
        copy: path.join(folder, at + path.extname(file)),
      }),
    );
    for (const { copy, before } of files) writeFileSync(copy, before);
    await formatter.format(files.map(({ copy }) => copy));
    const changed = files
      .map((one) => ({ ...one, after: readFileSync(one.copy, "utf8") }))
      .filter(({ before, after }) => before !== after);
    const found = changed.flatMap(({ file, before, after }) => [
      ...driftIn(file, before, after),
      ...driftIn(file, after, before),
    ]);
    for (const { source, before, after } of found)
      console.log(`  ${source.file}: ${oneLine(before)} → ${oneLine(after)}`);
    console.log(`${formatter.name}: ${changed.length} files changed, ${found.length} findings`);
    rmSync(folder, { recursive: true });
  }
}

await (mode === "format" ? format() : plant());
