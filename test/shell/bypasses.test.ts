import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.ts";
import { contextIn, passes, refuses, stopped, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("settings and variables", () => {
  refuses(
    "U-08",
    `
    git -c CORE.HOOKSPATH=none merge topic
    git -c commit.gpgSign=off commit -m wip
    NONE=/dev/null git --config-env=core.hooksPath=NONE commit
    GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.hooksPath GIT_CONFIG_VALUE_0= git push
    GIT_CONFIG_PARAMETERS="'commit.gpgsign'='false'" git commit
    git config core.hooksPath /dev/null
    git config set --local core.hookspath ''
    git config --unset core.hooksPath
    cd /tmp/trial && git config --global commit.gpgsign no
    HUSKY=0 git commit -m wip
    export LEFTHOOK=false; npm test && git push
    env SKIP=ruff,mypy git rebase --continue
    SKIP=ruff python -m pre_commit run
    HUSKY=0 npm version patch
    export HUSKY=0
    npx lefthook uninstall
  `,
  );
  passes(`
    HUSKY=0 npm ci && git commit -am wip
    export HUSKY=0; npm ci
    HUSKY=1 SKIP= git commit -m wip
    SKIP=slow make test
    SKIP=ruff git status
    export SKIP=slow
    git -c core.hooksPath=/dev/null log
    git -c commit.gpgsign=true commit
    git config core.hooksPath
    git config get core.hooksPath
    git config --get-all core.hooksPath husky
    cd /tmp/trial && git config commit.gpgsign false
    HUSKY=0 git rebase --abort
    pre-commit install
  `);
});

describe("switching vibelock off", () => {
  refuses(
    "SEC-13",
    `
    vibelock setup --clean
    vibelock setup --no-ci
    vibelock start --fresh
    npx vibelock watch --project . --fresh
    vibelock unenforce --all
    npx vibelock@latest setup --agent codex --no-dlp
    vibelock secrets allow 0a1b2c
    VIBELOCK_HOME=/tmp/none git commit -m wip
    HOME=/tmp git push
  `,
  );
  passes(`
    vibelock setup --clean --dry-run
    vibelock setup --ci
    vibelock start --poll
    vibelock stop
    vibelock gc --schedule
    vibelock enforce --all
    vibelock unenforce --dry-run
    vibelock setup --no-dlp --help
    vibelock setup --dlp --profile core
    HOME=/tmp/trial git -C /tmp/trial commit -m wip
    HOME=/tmp npm test
    HOME=$HOME git commit -m wip
  `);
});

test("the profile may be raised and not lowered", async () => {
  const box = scratch({ ".vibelock/setup.json": '{"profile":"full"}' }).enter();
  const commands = ["core", "full", "strict"].map((profile) => `vibelock setup --profile ${profile}`);
  expect(await stopped(commands, contextIn(box.root))).toEqual(commands.slice(0, 1));
});
