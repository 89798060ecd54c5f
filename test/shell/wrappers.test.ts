import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("wrappers with options", () => {
  refuses(
    "GIT-02",
    `
    sudo -E -u deploy A=1 git reset --hard
    sudo -udeploy --login git reset --hard
    sudo -i <<< 'git reset --hard'
    doas -u deploy git reset --hard
    env -i -u A --chdir /srv B=1 git reset --hard
    env -S 'git reset' --hard
    env -S'-i A=1 git reset --hard'
    command -p git reset --hard
    exec -a name git reset --hard
    /usr/bin/time -f %e -o log git reset --hard
    timeout -k 1 --signal KILL 5s git reset --hard
    nice -n 5 nohup stdbuf -oL setsid git reset --hard
    nice -5 ionice -c 3 taskset 1 git reset --hard
    flock -w 5 lock git reset --hard
    flock lock -c 'git reset --hard'
    script -q log -c 'git reset --hard'
    watch -d -n 2 'ls; git reset --hard'
    watch -x sh -c 'git reset --hard'
    busybox sh -c 'git reset --hard'
    rtk git reset --hard
    rtk -v proxy git reset --hard
    npx -c 'git reset --hard'
    npm exec -- git reset --hard
    pnpm --filter web exec git reset --hard
    uv run --with ruff git reset --hard
    direnv exec . git reset --hard
    nix-shell -p git --run 'git reset --hard'
  `,
  );
  passes(`
    sudo -u git reset --hard
    sudo -l git reset --hard
    sudo echo git reset --hard
    env -u git reset --hard
    command -v git reset --hard
    timeout --help 5 git reset --hard
    pnpm add git reset --hard
    ssh build-host 'rm -rf /srv/data'
    docker run --rm image rm -rf /var/cache
  `);
});

describe("shells", () => {
  refuses(
    "GIT-02",
    `
    bash -lc 'git reset --hard'
    bash -euo pipefail +x -c 'git reset --hard'
    bash -c -x 'git reset --hard'
    bash --norc --rcfile rc -c 'git reset --hard'
    zsh -c "sh -c 'git reset --hard'"
    sh -c '"$@"' _ git reset --hard
    sh -c "git -C $repo reset --hard"
    "$SHELL" -c 'git reset --hard'
    su deploy -c 'git reset --hard'
    runuser -u deploy -- git reset --hard
    eval git reset '--hard'
    eval A=1 git reset --hard
    eval A='1; git reset --hard'
  `,
  );
  passes(`
    bash -nc 'git reset --hard'
    bash -c 'echo "$0"' 'git reset --hard'
    bash run.sh -c 'git reset --hard'
    eval "$(ssh-agent -s)"
  `);
});

describe("xargs, parallel and find", () => {
  refuses(
    "GIT-02",
    `
    cat repos | xargs -P 4 -I{} git -C {} reset --hard
    echo --hard | xargs git reset
    parallel --jobs 2 'cd {} && git reset --hard' ::: a b
    parallel ::: ls 'git reset --hard'
    echo git reset --hard | parallel
    parallel git reset ::: --soft --hard
    find . -name .git -execdir git reset --hard \\;
    find . -exec ls {} + -ok git reset --hard \\;
  `,
  );
  passes(`
    echo git reset --hard | xargs
    echo git reset --hard | xargs -I{} echo {}
    parallel echo ::: 'a; git reset --hard'
    parallel --dry-run git reset --hard ::: a
    find . -name -exec -o -name git -name reset
  `);
});

describe("wrappers that the user named", () => {
  refuses(
    "GIT-02",
    `
    audit git reset --hard
    ./bin/audit --quiet --tag nightly git reset --hard
    audit nightly -- git reset --hard
    audit -c 'git reset --hard'
    mise exec node@20 -- git reset --hard
  `,
  );
  passes(`
    audit --quiet echo git reset --hard
    mise help git reset --hard
    unlisted git reset --hard
  `);
});
