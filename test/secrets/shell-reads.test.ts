import { expect, test } from "vitest";
import { credentialReads } from "../../src/secrets/shell-reads.ts";
import { judgeCommand } from "../../src/shell/judge.ts";
import { contextIn } from "../shell/support.ts";
import { scratch } from "../support/scratch.ts";

async function asks(command: string): Promise<boolean> {
  const box = scratch({ ".env": "A=1\n", "api/.env.local": "A=1\n", "tls.key": "key", "src/a.ts": "" }, { git: false });
  const context = contextIn(box.enter().root);
  return (await judgeCommand(command, context, [credentialReads(context)])).some(({ rule }) => rule === "SEC-21");
}

const lines = (table: string): string[] => table.trim().split(/\n */);

test.each(
  lines(String.raw`
    sed 's/=.*/=***/' .env
    sed -e '/^#/d' -e 's|=.*$||' .env
    sed -E 's/^([^=]+)=.*/\1/' .env
    grep -o '^[A-Z_]*=' .env
    grep -oE '^[^=]+' .env
    awk -F= '{print $1}' .env
    cat .env | cut -d= -f1
    grep -v '^#' .env | sort | sed 's/=.*//'
    cat .env | grep -q A
    cat tls.key | wc -l
    export $(cat .env | xargs)
    export $(grep -v '^#' .env | xargs) && npm start
    export A=$(grep A .env | cut -d= -f2)
    env $(cat .env) npm start
    source <(grep A .env)
    find . -name .env
    find . -name .env | xargs cut -d= -f1
    find src -name .env -exec cat {} +
    find . -name '*.ts' | xargs cat`),
)("passes %s", async (command) => expect(await asks(command)).toBe(false));

test.each(
  lines(String.raw`
    sed 's/=.*/&/' .env
    sed 's/A=.*//' .env
    sed 'p;s/=.*//' .env
    grep -o '^[A-Z_]*=.*' .env
    grep '^[A-Z_]*=' .env
    grep -o '[A-Z0-9]*' .env
    grep -oE '^\S+' .env
    awk -F= '{print $1, $2}' .env
    awk '{print $1}' .env
    cut -d= -f1 tls.key
    base64 .env | cut -d= -f1
    cat .env | tee /dev/stderr | cut -d= -f1
    cat .env | xargs
    echo $(cat .env | xargs)
    env $(cat .env)
    cat .env; export $(cat .env)
    export $(cat .env); cat .env
    find . -name .env -exec cat {} \;
    find . -name .env | xargs cat
    find api -name '.env*' -print0 | xargs -0 grep A
    cat $(find . -name '*.key')`),
)("asks before %s", async (command) => expect(await asks(command)).toBe(true));
