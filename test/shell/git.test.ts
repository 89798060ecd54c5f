import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("force and mirror push", () => {
  refuses(
    "GIT-01",
    `
    git push --force upstream topic
    git push upstream topic -f
    git push -uf upstream topic
    git push --mirror backup
    git push --mirr backup
    git push upstream +topic
    git push upstream "+HEAD:$branch"
    git push --force-with-lease --force
    git push --force-with-lease upstream +topic
    git push --no-force --force
    git push -n --no-dry-run -f
    git push -o -n -f
    git -c remote.backup.mirror=true push backup
    git -c remote.backup.push=+refs/heads/topic push backup
    git send-pack --force ../bare topic
  `,
  );
  passes(`
    git push upstream topic
    git push --force-with-lease
    git push --force-with-lease=topic:abc123 --force-if-includes upstream topic
    git push --force-w upstream topic
    git push --force --no-force
    git push --force --dry-run
    git push -fn
    git push -f --help
    git push -o +ci upstream topic
    git push -ofast upstream topic
    git push upstream c++-port
    git push --follow-tags
    git -c remote.backup.mirror=false push backup
    git fetch --force upstream +topic:topic
    git clone --mirror ../bare
  `);
});

describe("hard reset", () => {
  refuses(
    "GIT-02",
    `
    git reset --hard upstream/topic
    git reset HEAD~2 --hard
    git reset --har
    git -C ../other --no-pager -c color.ui=never reset --hard
    git --git-dir .git --work-tree . reset --hard
    /usr/lib/git-core/git-reset --hard
    GIT.EXE reset --hard
  `,
  );
  passes(`
    git reset --soft HEAD~2
    git reset --keep HEAD~2
    git reset -- --hard
    git reset --hard -h
    git help reset --hard
    git --help reset --hard
    git log --grep "reset --hard"
    git -C reset status --hard
  `);
});

describe("forced clean", () => {
  refuses(
    "GIT-03",
    `
    git clean -fd
    git clean -d -x --force build
    git clean -e -n -f
    git clean -f -- -n
    git -c clean.requireForce=false clean -d
  `,
  );
  passes(`
    git clean -nfd
    git clean -fd --dry-run
    git clean -d
    git clean -efoo
    git clean -i
  `);
});

describe("skipped checks", () => {
  refuses(
    "U-08",
    `
    git commit -m wip --no-verify
    git commit -anm x
    git commit --amend -n
    git commit --no-veri -m wip
    git commit --verify --no-verify
    git commit --no-gpg-sign -m wip
    git commit -S --no-gpg -m wip
    git commit -m "$(cat <<'END'⏎wip⏎END⏎)" --no-verify
    git push --no-verify
    git pull --no-verify
    git rebase --no-verify main
    git merge --no-gpg-sign topic
    git revert --no-gpg-sign HEAD
    git am -n fix.patch
  `,
  );
  passes(`
    git commit -m "explain why --no-verify is banned"
    git commit -m "sh -n passes"
    git commit -m --no-verify
    git commit --message -n
    git commit -amn
    git commit -uno -m wip
    git commit -Snone -m wip
    git commit -m wip -- -n
    git commit --no-edit --amend
    git commit --no-verify --verify
    git commit --no-gpg-sign -S
    git commit --dry-run --no-verify
    git merge -n topic
    git merge --no-verify-signatures topic
    git revert -n HEAD
    git log -n 3
    git grep -e --no-verify
  `);
});

describe("aliases and commands that git runs", () => {
  refuses(
    "GIT-02",
    `
    git -c alias.undo='reset --hard' undo
    git -c alias.a=b -c Alias.B=reset a --hard
    git -c alias.undo='-C . reset --hard' undo
    git -c alias.undo='!git reset' undo --hard
    git -c alias.undo='!f() { git reset "$1"; }; f' undo --hard
    git -c alias.reset=status reset --hard
    UNDO='reset --hard' git --config-env alias.undo=UNDO undo
    export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=alias.undo GIT_CONFIG_VALUE_0='reset --hard'; git undo
    GIT_CONFIG_PARAMETERS="'alias.undo=reset --hard'" git undo
    git submodule foreach --recursive git reset --hard
    git submodule --quiet foreach 'git fetch; git reset --hard'
    git rebase -x 'git reset --hard' main
    git bisect run sh -c 'git reset --hard'
  `,
  );
  passes(`
    git -c alias.undo='reset --hard' log
    git -c alias.status='reset --hard' status
    git -c alias.a=b -c alias.b=a a
    git config alias.undo 'reset --hard'
    git submodule foreach git pull
  `);
});
