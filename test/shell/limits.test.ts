import { expect, test } from "vitest";
import { rulesFor, useImaginaryHome } from "./support.ts";

useImaginaryHome();

const nest = (open: string, close: string, depth: number) => `${open.repeat(depth)}x${close.repeat(depth)}`;
const numbered = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("");

const COSTLY = {
  subshells: nest("( ", " )", 50_000),
  substitutions: nest('echo "$(', ')"', 20_000),
  defaults: `echo ${nest("${a:-", "}", 20_000)}`,
  arithmetic: `echo $((${"1+".repeat(200_000)}1))`,
  wrappers: `${"sudo ".repeat(100_000)}x`,
  evals: `${"eval ".repeat(100_000)}x`,
  "wrappers read twice": `${"watch ".repeat(60)}'a b' c`,
  braces: `rm -rf ${"{a,b}".repeat(20_000)}`,
  "nested braces": `echo ${nest("{a,", "}", 50_000)}`,
  "doubling variable": `a=xx; ${"a=$a$a; ".repeat(200)}`,
  "doubling file": `echo x >a; ${"cat a a >a; ".repeat(200)}`,
  "doubling functions": `${numbered(40, (at) => `f${at}() { f${at + 1}; f${at + 1}; }; `)}f0`,
  "script that runs itself": "echo 'sh a; sh a' >a; sh a",
  "many variables": numbered(50_000, (at) => `export v${at}=1;`),
  "many names": `export ${numbered(50_000, (at) => `v${at}=1 `)}; read ${numbered(50_000, (at) => `v${at} `)}`,
  "many quoted names": `export ${numbered(50_000, (at) => `"v${at}=1" `)}`,
  "many paths": `rm -rf ${numbered(40_000, (at) => `d${at}/*/x `)}`,
  "deep path": `rm -rf ${"a/".repeat(200_000)}`,
  "deep folder": `cd ${"a/".repeat(100_000)}; rm -rf ${numbered(20_000, (at) => `d${at} `)}`,
  "long pipeline": `echo ${"x".repeat(400_000)}${" | cat".repeat(50_000)}`,
  "reused input": `{ ${"xargs true; base64 -d; ".repeat(5000)}} <<< '${"x ".repeat(200_000)}'`,
  "many stars": `a=${"a".repeat(250)}; rm -rf .${"*g".repeat(50_000)} \${a##${"*a".repeat(100)}b}`,
  "many slots": `echo ${"x".repeat(100_000)} | xargs -I% echo ${"% ".repeat(100_000)}`,
  "many inputs": `parallel echo ${"::: a ".repeat(30_000)}`,
  "many flags": `git commit -${"n".repeat(900_000)}`,
  "git settings": `export GIT_CONFIG_PARAMETERS='${"a=b ".repeat(100_000)}'; ${"git push; ".repeat(5000)}`,
  "doubling in Python": `python -c 'a="xx";b=[a];${'a=a+a;a=f"{a}{a}";b=b+b;'.repeat(5000)}'`,
  "nested Python": `python -c '${nest("f(", ")", 100_000)}'`,
  "open Perl": `perl -e '${"q( <<A s/ /".repeat(50_000)}'`,
  "doubling in PowerShell": `pwsh -c '$a="xx";${'$a="$a$a";$b=$b,$b;'.repeat(5000)}'`,
  "nested PowerShell": `pwsh -c '${nest("(", ")", 100_000)}'`,
  "long cmd": `cmd /c '${"a > b ".repeat(50_000)}'`,
  "open brackets": `echo ${"[".repeat(200_000)}`,
  "open braces": `echo ${"{".repeat(200_000)}`,
  "open quotes": `echo "${"a'".repeat(200_001)}" | xargs true`,
};

test.each(Object.entries(COSTLY))("%s: bounded, and what came before is still judged", async (_, command) => {
  expect(await rulesFor(`git reset --hard\n${command}`)).toContain("GIT-02");
});

test.each([
  ["size", `echo ${"x".repeat(1_000_000)}`],
  ["nesting", nest("( ", " )", 200)],
  ["work", COSTLY["doubling functions"]],
])("passing the %s limit is reported", async (_, command) => {
  expect(await rulesFor(command)).toEqual(["SH-01"]);
});

test.each([
  ["a large heredoc", `cat >data.txt <<END\n${"some text\n".repeat(90_000)}END`],
  ["nested loops", "for a in {1..30}; do for b in {1..30}; do for c in {1..30}; do echo $a$b$c; done; done; done"],
  ["a long range", "touch f{1..1000000}"],
  ["a long script", "mkdir -p out && cp a b | tee log\n".repeat(2000)],
])("%s is read to the end", async (_, command) => {
  expect(await rulesFor(`${command}\ngit reset --hard`)).toEqual(["GIT-02"]);
});
