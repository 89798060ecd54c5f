import { expect, test } from "vitest";
import { readCommand } from "../../src/shell/reader/read.ts";
import { EVERY_NAME, UNKNOWN } from "../../src/shell/value.ts";
import { CONTEXT, HOME, ROOT, useImaginaryHome } from "./support.ts";

useImaginaryHome();

const invocationsOf = async (command: string) => (await readCommand(command, CONTEXT)).invocations;
const lastOf = async (command: string) => (await invocationsOf(command)).at(-1);

test("a wrapper comes before what it runs, and a substitution before its user", async () => {
  const programs = (await invocationsOf('sudo nice /bin/tar -cf "$(date).tar" .')).map(({ program }) => program);
  expect(programs).toEqual(["date", "sudo", "nice", "tar"]);
});

test("arguments keep what is known round what is not", async () => {
  expect((await lastOf('ls ~/a "/srv/$x/b" *.ts "*" ""'))?.args).toEqual([
    `${HOME}/a`,
    `/srv/${UNKNOWN}/b`,
    `${EVERY_NAME}.ts`,
    "*",
    "",
  ]);
});

test("the environment holds exports and assignments, through wrappers", async () => {
  const env = (await lastOf("A=1; export B=2 C=3; D=4 env -u C E=5 sh -c make"))?.env;
  expect(Object.fromEntries(env ?? [])).toEqual({ B: "2", D: "4", E: "5" });
});

test("standard input leads back up the pipeline", async () => {
  const [tee] = (await lastOf("make | tee log | less"))?.stdin.from ?? [];
  expect(tee?.program).toBe("tee");
  expect(tee?.stdin.from.map(({ program }) => program)).toEqual(["make"]);
});

test("redirections name files, from the working directory, and not descriptors", async () => {
  expect((await lastOf("cd src; { make <in 2>>err >&2; } >out"))?.redirections).toEqual([
    { mode: "write", descriptor: 1, path: `${ROOT}/src/out` },
    { mode: "read", descriptor: 0, path: `${ROOT}/src/in` },
    { mode: "append", descriptor: 2, path: `${ROOT}/src/err` },
  ]);
  expect((await lastOf(">emptied"))?.redirections).toEqual([{ mode: "write", descriptor: 1, path: `${ROOT}/emptied` }]);
});
