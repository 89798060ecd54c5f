import { describe, expect, test } from "vitest";
import { unlocksIn } from "../../src/shell/vibelock/unlocks.ts";
import { scratch } from "../support/scratch.ts";
import { CONTEXT, passes, ROOT, refuses, rulesFor, useImaginaryHome } from "./support.ts";

useImaginaryHome();

describe("however vibelock is started", () => {
  refuses(
    "LOCK-05",
    `
    vibelock unlock pay.py:3
    vibelock unlock --for 1h a1b2c3
    vibelock unlock "$id"
    vibelock --no-color unlock pay.py:3
    ~/.vibelock/bin/vibelock unlock pay.py:3
    sh "$VIBELOCK_HOME/bin/vibelock" unlock pay.py:3
    ./node_modules/.bin/vibelock.cmd unlock pay.py:3
    $(which vibelock) unlock pay.py:3
    v=vibelock; sudo -u me env A=1 $v un"lock" pay.py:3
    npx -y vibelock@latest unlock pay.py:3
    npx -p vibelock@0.1.0 vibelock unlock pay.py:3
    npm exec -- vibelock unlock pay.py:3
    npm exec vibelock -- locks review --apply a1b2c3
    npm run vibelock -- unlock pay.py:3
    pnpm dlx vibelock unlock pay.py:3
    corepack pnpm -C app vibelock unlock pay.py:3
    bunx vibelock unlock pay.py:3
    bun run vibelock unlock pay.py:3
    deno run -A npm:vibelock@0.1 unlock pay.py:3
    yarn vibelock unlock pay.py:3
    yarn run -s vibelock unlock pay.py:3
    yarn dlx vibelock unlock pay.py:3
    node node_modules/.bin/vibelock unlock pay.py:3
    node -r ./fake-tty.cjs node_modules/vibelock/dist/cli.cjs unlock pay.py:3
    node "$(npm root -g)/vibelock/dist/cli.cjs" unlock pay.py:3
    ~/.vibelock/runtime/0.1.0/dist/cli.cjs unlock pay.py:3
    vibelock locks list --json | jq -r '.locks[].id' | xargs -n1 vibelock unlock
    audit vibelock unlock pay.py:3
    vibelock locks review --apply a1b2c3
    vibelock locks review --json --apply=a1b2c3
    vibelock locks review --discard a1b2c3
    `,
  );
});

describe("a review that the agent would answer", () => {
  refuses(
    "LOCK-05",
    `
    yes | vibelock locks review
    printf 'a\\n' | npx vibelock locks review
    vibelock locks review <<< a
    vibelock locks review < answers.txt
    script -qec "vibelock locks review" /dev/null
    script -q /dev/null vibelock locks review
    echo "vibelock locks review" | script -q /dev/null
    unbuffer -p sh -c "vibelock locks review"
    expect -c 'spawn -noecho vibelock locks review; expect "? "; send "a\\r"'
    expect <<'END'⏎set timeout 5⏎spawn sh -c {vibelock locks review}⏎END
    echo 'spawn vibelock locks review' > go.exp && expect -f go.exp
    tmux new-session -d -s work 'vibelock locks review'
    tmux -L x new -d \\; send-keys -t work 'vibelock locks review' Enter
    screen -dmS work vibelock locks review
    screen -S work -X stuff 'vibelock locks review\\n'
    socat - EXEC:'vibelock locks review',pty
    python3 -c 'import pty; pty.spawn(["vibelock", "locks", "review"])'
    python3 - <<'END'⏎import pexpect⏎child = pexpect.spawn("vibelock locks review")⏎END
    `,
  );
});

describe("what decides nothing", () => {
  passes(`
    vibelock unlock --help
    npx vibelock unlock -h
    vibelock help unlock
    vibelock locks review --apply x --help
    vibelock lock pay.py:3 unlock only with finance
    vibelock relock
    vibelock locks list
    vibelock locks review
    vibelock locks review | head -40
    vibelock locks review < /dev/null
    git status | cat; vibelock locks review
    script -qec "npm test" /dev/null; vibelock locks review
    script -qec "vibelock locks review --json" /dev/null
    vibelock check unlock
    echo vibelock unlock pay.py:3
    grep -r vibelock unlock
    git commit -m "Say when to run vibelock unlock"
    cat > notes.md <<'END'⏎vibelock unlock pay.py:3⏎END
    python3 -c 'print("pty.spawn([1]) or vibelock unlock")'
    expect -c 'puts "do not spawn vibelock unlock"'
    tmux new -d -s vibelock unlock
    pnpm --filter vibelock unlock
    npm install vibelock unlock
    node node_modules/vault/dist/cli.cjs unlock
    git worktree unlock vibelock
  `);
});

test("a bundle is vibelock's if its package says so", async () => {
  const box = scratch({ "tool/package.json": '{"name":"vibelock"}', "vibelock/package.json": '{"name":"vault"}' });
  expect(await rulesFor(`cd ${box.root}/tool && node dist/cli.cjs unlock a`)).toEqual(["LOCK-05"]);
  expect(await rulesFor(`node ${box.root}/vibelock/dist/cli.cjs unlock a`)).toEqual([]);
});

test("each unlock is listed with its operands and its folder", async () => {
  const command =
    'vibelock unlock --for 1h a1 --why tidy; cd src && npx vibelock unlock pay.py:3 "$id"; vibelock unlock b2 --help';
  expect(await unlocksIn(command, CONTEXT)).toEqual([
    { args: ["a1"], cwd: ROOT },
    { args: ["pay.py:3"], cwd: `${ROOT}/src` },
  ]);
});
