import { describe } from "vitest";
import { passes, refuses, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("lists and compound commands", () => {
  refuses(
    "GIT-02",
    `
    npm test; git reset --hard
    npm test && git reset --hard || true
    npm test⏎git reset --hard &
    { (git reset --hard); } 2>&1 | tail
    ! git reset --hard
    if git reset --hard; then :; fi
    if a; then :; elif b; then :; else git reset --hard; fi
    case $1 in a) ;; *) git reset --hard ;; esac
    until npm test; do git reset --hard; done
    for ((i = 0; i < 2; i++)); do git reset --hard; done
    for r in $(ls -d */); do git -C "$r" reset --hard; done
    coproc git reset --hard
    undo() { git reset "$@"; }; undo --hard
    git() { command git "$@"; }; git reset --hard
    trap 'git reset --hard' ERR
    git reset --hard; echo "unclosed
  `,
  );
  passes(`
    undo() { git reset --hard; }
    again() { again; }; again
    npm test # then git reset --hard
    constructor; toString; __proto__ x
  `);
});

describe("quoting and expansion", () => {
  refuses(
    "GIT-02",
    `
    "git" 're'set --h\\ard
    \\git $'\\x72eset' --hard
    git reset \\⏎--hard
    gi\\⏎t reset --hard
    git {reset,--hard}
    git\${IFS}reset\${IFS}--hard
    undo='git reset --hard'; $undo
    undo=(git reset --hard); "\${undo[@]}"
    \${GIT:-git} reset --hard
    $(which git) reset --hard
    "$(command -v git)" reset $(echo --hard)
    $SUDO git reset --hard
    git >log reset 2>&1 --hard
  `,
  );
  passes(`
    'git reset --hard'
    undo='git reset --hard'; echo $undo
    git reset "$mode"
  `);
});

describe("substitutions", () => {
  refuses(
    "GIT-02",
    `
    out=$(git reset --hard)
    local out="$(git reset --hard)"
    git commit -m "undo with \`git reset --hard\`"
    echo \${x:-$(git reset --hard)} \${y/a/b}
    echo \${x/a/$(git reset --hard)}
    [[ -n $(git reset --hard) ]]
    (( $(git reset --hard) ))
    diff <(git reset --hard) file
    list[$(git reset --hard)]=1
    case $(git reset --hard) in *) ;; esac
  `,
  );
  passes(`
    git commit -m 'undo with \`git reset --hard\`'
    echo "\\$(git reset --hard)"
  `);
});

describe("text is data until a shell reads it", () => {
  refuses(
    "GIT-02",
    `
    bash <<END⏎git reset --hard⏎END
    sudo sh -s -- --hard <<'END'⏎git reset "$1"⏎END
    cat <<END⏎now $(git reset --hard)⏎END
    cat <<'END' | bash⏎git reset --hard⏎END
    bash <<END⏎echo \\$(git reset --hard)⏎END
    sh <<< 'git reset --hard'
    echo git reset --hard | sh
    echo -e 'ls\\ngit reset --hard' | tee log | bash -
    printf '%s %s\\n' 'git reset' --hard | bash /dev/stdin
    echo Z2l0IHJlc2V0IC0taGFyZA== | base64 -d | sh
    source <(echo git reset --hard)
    bash < <(echo git reset --hard)
    eval "$(echo git reset --hard)"
    cat > undo.sh <<'END'⏎git reset --hard⏎END⏎bash undo.sh
    echo git reset --hard >> undo.sh; chmod +x undo.sh; ./undo.sh
  `,
  );
  passes(`
    cat <<END⏎git reset --hard⏎END
    cat > undo.sh <<'END'⏎\`git reset --hard\` and $(git clean -f)⏎END
    grep -c reset <<< 'git reset --hard'
    git commit -F - <<END⏎Forbid git reset --hard⏎END
    gh pr comment 1 -F - <<'END'⏎Never \`git push --force\`⏎END
    bash lint.sh <<< 'git reset --hard'
    bash -c cat <<< 'git reset --hard'
    bash 3<<< 'git reset --hard'
    echo git reset --hard >&2 | sh
    echo git reset --hard | bash -n
    printf '#!/usr/bin/env python3\\ngit reset --hard' > x; ./x
    python3 -c 'note = "rm -rf /srv/x"'
    vibelock explain "git clean -fd"
    echo failed >&2
  `);
  refuses(
    "GIT-01",
    `
    vibelock explain "git clean -fd" && git push -f
  `,
  );
});
