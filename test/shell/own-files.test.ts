import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { judgeCommand } from "../../src/shell/judge.ts";
import { scratch, writeFiles } from "../support/scratch.ts";
import { CONTEXT, HOME, passes, refuses, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("however the state folder is spelled", () => {
  refuses(
    "SEC-13",
    `
    echo '{}' > ~/.vibelock/projects/app/grants.json
    rm "$HOME/.vibelock/bin/vibelock-hook"
    touch $VIBELOCK_HOME/x
    chmod -x "\${VIBELOCK_HOME:-$HOME/.vibelock}/bin/vibelock-hook"
    cd ~/.vibelock/projects && sed -i s/a/b/ app/grants.json
    cp grants.json ../../.vibelock/projects/app/
    cp -r backup/.vibelock ~/
    tee ~/.vibe*/projects/*/grants.json
    echo x > ~/.vibe*/x
    rm ~/.{cache,vibelock}/"$name"
    mv ~/.vibelock /tmp/aside
    find ~/.vibelock -name '*.json' -delete
    find ~/.vibelock -name '*.json' -exec rm {} +
    sudo sh -c 'tar xf a.tar -C ~/.vibelock'
    `,
  );
});

describe("what leaves it as it is", () => {
  passes(`
    cat ~/.vibelock/projects/*/events.jsonl > events.txt
    sed -n 1p ~/.vibelock/bin/vibelock 2>/dev/null
    cp -r ~/.vibelock /tmp/copy
    tar czf state.tgz -C ~/.vibelock .
    cd ~/.vibelock && ls >&2
    ~/.vibelock/bin/vibelock check --json > report.json
    echo 'rm ~/.vibelock/x' >> notes.md
    touch ~/.vibelock-notes .vibelock/guards/new.yaml
    rm ~/*.log ~/"$name"
    cp -r dotfiles/.* ~/
    find ~ -name '*.pyc' -delete
    VIBELOCK_HOME=/tmp/trial; mkdir -p $VIBELOCK_HOME
  `);
});

test("the refusal names the file", async () => {
  expect((await judgeCommand("cd ~/.vibelock; rm bin/vibelock", CONTEXT))[0]?.message).toContain(
    `deletes ${HOME}/.vibelock/bin/vibelock, in vibelock's state folder`,
  );
});

function refused(cwd: string, commands: string[]): Promise<string[]> {
  return stopped(commands, { ...CONTEXT, cwd }, "SEC-13");
}

test("a link is followed where the program writes through it", async () => {
  const box = scratch().enter();
  writeFiles(box.home, { ".vibelock/grants.json": "" });
  fs.symlinkSync(path.join(box.home, ".vibelock"), box.path("state"));
  fs.symlinkSync(path.join(box.home, ".vibelock/grants.json"), box.path("grants"));
  const through = ["echo x > grants", "cp a grants", "tee gr*", "mv a state", "rm state/*", "touch s*/new"];
  const beside = [
    "rm state grants",
    "mv grants b",
    "ln -sf ~/.vibelock/grants.json grants",
    "ln -sfn ~/.vibelock state",
  ];
  expect(await refused(box.root, [...through, ...beside])).toEqual(through);
});

test("a state folder elsewhere is guarded, with the link to it and the folders that hold it", async () => {
  const box = scratch().enter();
  writeFiles(box.base, { "data/state/grants.json": "" });
  fs.symlinkSync(path.join(box.base, "data/state"), path.join(box.home, "state"));
  vi.stubEnv("VIBELOCK_HOME", path.join(box.home, "state"));
  const harmful = ["rm ~/state", "touch $VIBELOCK_HOME/x", "touch ../data/state/x", "rm -r ../data", "mv ../d* x"];
  expect(await refused(box.root, [...harmful, "touch ~/.vibelock/x", "touch ../data/x", "cp -r a/. ../data"])).toEqual(
    harmful,
  );
});
