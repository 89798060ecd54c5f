import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("the project, git's data, home and outside paths", () => {
  refuses(
    "FS-01",
    `
    rm -rf .
    rm -r ../app
    rm --recursive --force ..
    rm --rec /srv/data
    rm /srv/data -rf
    rm -rf dist /srv/data
    rm -rf .git
    rm -rf src/../.git/
    rm -rf .git/objects
    rm -rf "$HOME"
    rm -rf \${HOME}/Documents
    rm -rf ~/.cache
    rm -rf ~root
    rm -rf ../app-old
    rm -rf /tmp
    rm -rf /tmp/../etc
    rm -rf /tmpfiles
    rm -rf "/srv/$name"
    npx -y rimraf ../other
    pnpm rimraf ~
    bun x shx rm -rf /srv
    set A=1; rm -rf ~
  `,
  );
  passes(`
    rm -rf dist node_modules/.cache
    rm -rf ../app/dist
    rm -rf ~/code/app/dist
    rm -rf /tmp/build-1 /var/tmp/build-2 "$TMPDIR/build-3"
    rm -rf "/tmp/build-$id"
    rm -rf .github .gitignore vendor/lib/.git
    rm -rf .git/index.lock .git/rebase-merge .git/modules/lib
    rm -rf "~" \\~ '$HOME' ""
    rm -f /srv/data/file
    rm -- -r /srv/data
    rm -rf / --help
    git rm -r --cached .
  `);
});

describe("globs and braces", () => {
  refuses(
    "FS-01",
    `
    rm -rf *
    rm -rf ./*
    rm -rf */
    rm -rf **/*
    rm -rf .*
    rm -rf .[!.]*
    rm -rf .g?t
    rm -rf .git/*
    rm -rf !(keep)
    rm -rf /*
    rm -rf ~/*
    rm -rf ../*
    rm -rf */../..
    rm -rf {dist,.git}
    rm -rf {dist,{out,~}}
    rm -rf .{a,"g"}it
    rm -rf {*,.env}
    rm -{r,f} /srv
    all='*'; rm -rf $all
  `,
  );
  passes(`
    rm -rf dist/*
    rm -rf *.egg-info .cache*
    rm -rf packages/*/dist */node_modules **/__pycache__
    rm -rf [0-9]*
    rm -rf '*' \\*
    rm -rf /tmp/build-*
    rm -rf {dist,out}/{a,b}
    rm -rf "{dist,.git}" {dist\\,.git}
    rm -rf /tmp/run-{1..5000}
    all='*'; rm -rf "$all"
  `);
});

describe("the working directory", () => {
  refuses(
    "FS-01",
    `
    cd .. && rm -rf app
    cd; rm -rf Documents
    cd /srv; rm -rf data
    cd src && rm -rf ../.git
    cd /tmp && cd - && rm -rf *
    (cd /tmp/work); rm -rf *
    cd /tmp/work | cat; rm -rf *
    cd /tmp/work & rm -rf *
    sh -c 'cd /tmp/work'; rm -rf *
    cd /tmp/work || rm -rf *
    cd /srv || exit 1; rm -rf data
    pushd /tmp/work; popd; rm -rf *
    pushd /srv >/dev/null && rm -rf data
    if test -d /srv; then cd /srv; fi; rm -rf data
    up() { cd ..; }; up; rm -rf other
    command cd ..; rm -rf other
    eval 'cd ..'; rm -rf other
    env -C /srv rm -rf data
    sudo --chdir=/srv rm -rf data
  `,
  );
  passes(`
    cd dist && rm -rf *
    cd src && rm -rf ../dist
    cd /tmp/work && rm -rf *
    cd dist || exit 1; rm -rf *
    (cd /srv && ls); rm -rf data
    echo "$(cd /srv; pwd)"; rm -rf data
    pushd /srv; popd; rm -rf data
    if test -f stop; then cd /srv; exit; fi; rm -rf data
    test -f stop && { cd /srv; exit; }; rm -rf data
    if test -f a; then cd /srv; else rm -rf data; fi
    for p in a b; do cd $p; rm -rf dist; cd ..; done; rm -rf out
    for p in packages/*; do (cd "$p" && rm -rf dist); done
  `);
});

describe("variables and substitutions", () => {
  refuses(
    "FS-01",
    `
    d=/srv; rm -rf $d/data
    export d=~; rm -rf "$d"
    d=/srv; d+=/data; rm -rf "\${d:?}"
    d=; rm -rf "$d/"
    d='dist /srv'; rm -rf $d
    d=/srv; d=dist true; rm -rf $d
    d=/srv sh -c 'rm -rf $d'
    list=(dist /srv); rm -rf "\${list[@]}"
    for d in dist /srv; do rm -rf "$d"; done
    for d in *; do rm -rf "$d"; done
    printf '%s\\n' dist /srv | while read -r d; do rm -rf "$d"; done
    wipe() { shift; rm -rf "$@"; }; wipe dist /srv
    eval d=/srv; rm -rf $d
    set -- /srv; rm -rf "$1"
    rm -rf "\${cache:-$HOME/.cache}"
    rm -rf "$PWD"
    rm -rf "\${PWD%/*}"
    rm -rf $(pwd)
    rm -rf "$(dirname "$PWD")/other"
    rm -rf "$(cd .. && pwd)"
    cd src; rm -rf "$(git rev-parse --show-toplevel)"
    rm -rf "$(git rev-parse --git-dir)"
    TMPDIR=/srv; rm -rf $TMPDIR/data
    d=$(mktemp -d); rm -rf "$d/../../etc"
    trap 'rm -rf "$d"' EXIT; d=/srv
  `,
  );
  passes(`
    d=$(mktemp -d); cd "$d"; rm -rf *; rm -rf "$d"
    d=; trap 'rm -rf "$d"/*' EXIT; d=$(mktemp -d)
    d=/srv; d=dist; rm -rf $d
    d='dist /srv'; rm -rf "$d"
    d=dist; (d=/srv); rm -rf $d
    d=dist; d=/srv rm -rf $d
    d=dist; f() { local d=/srv; }; f; rm -rf $d
    HOME=$(mktemp -d); rm -rf ~/.config
    rm -rf "$(pwd)/dist" "$(git rev-parse --show-toplevel)/out"
  `);
});
