import path from "node:path";
import { expect, test } from "vitest";
import { Disk } from "../../src/shell/disk.ts";
import { readCommand } from "../../src/shell/reader/read.ts";
import { wholePath } from "../../src/shell/target.ts";
import { shown } from "../../src/shell/value.ts";
import { writesOf } from "../../src/shell/writes.ts";
import { scratch } from "../support/scratch.ts";
import { CONTEXT } from "./support.ts";

/** A command, then what it changes: `+` marks a recursive change, and `…` a name that is not known. `dir` exists. */
const TABLE = `
  echo a > x 2>> y < z                        → write x, write y
  echo a &> x; : >| y; exec 3<> z             → write x, write y, write z
  { echo a; } > x                             → write x
  echo a >&2 2>/dev/null | tee /dev/stderr    →
  cat a | tee -a x y                          → write x, write y
  cd dir && sponge ../x                       → write x
  rm -f a -- -b                               → delete a, delete -b
  rm -rf dir/*                                → delete+ dir/*
  rm --help a                                 →
  rmdir a; unlink b; shred -n 3 -u c          → delete a, delete b, write c
  touch -r a -d now x; truncate -s 0 y        → write x, write y
  mkdir -pm 700 x                             → create x
  chmod 600 a; chmod -x b; chmod -R go-w dir  → write a, write b, write+ dir
  chown me: a; chown --reference a b          → write a, write b
  dd if=a of=x; sort -k 2 -o y a              → write x, write y
  cp a x; cp a dir; cp a b new                → write x, write dir/a, write new/a, write new/b
  cp -t new a; cp -aT a dir; cp -r a/. dir    → write new/a, write+ dir, write+ dir
  cp a/* dir                                  → write dir/…
  mv -S .old a dir                            → move+ a, create+ dir/a
  install -m 755 a x; install -d y z          → create x, create y, create z
  ln -s ../a; ln -sf a x; ln -s a dir         → create a, create x, create dir/a
  sed -n p a; sed -i s/a/b/ x                 → write x
  sed -Ei.bak -e p x y; sed -i '' p z         → write x, write y, write z
  perl -0777 -pi -e s/a/b/ x; ruby -pi fix y  → write x, write y
  perl -Mstrict -ne print a; perl run.pl -i a →
  awk -i inplace -v a=1 1 b=2 x; awk 1 a      → write x
  yq e -i .a=1 x; yq .a a                     → write x
  patch -p1 -i a x; patch -d dir < a          → write x, write dir/…
  patch --dry-run x a                         →
  vim -es -c wq +3 x; vim -R a; ed -s y       → write x, write y
  nano +3 x; emacs --batch y -l a             → write x, write y
  rsync -a --exclude b a/ dir; rsync -a a dir → write+ dir, write+ dir/a
  rsync -an a dir; rsync a host:x             →
  rsync --remove-source-files a x             → write x, move a
  scp -P 22 host:logs/a dir                   → write dir/a
  curl -sSLo x -H 'a: b' url; curl -o - url   → write x
  curl --output-dir dir -O 'https://h/x?v=1'  → write dir/x
  wget -qO x url; wget -qO- url               → write x
  wget -nv -P dir https://h/x                 → write dir/x
  tar -xzf a -C dir; tar xfC a dir x          → create+ dir/…, create+ dir/x
  tar czf x -C dir .; tar tf a; tar -xOf a    → write x
  unzip -o a -d dir; unzip -l a; zip -r x dir → create+ dir/…, write x
  gzip a; gzip -c b; xz -k c                  → move a, create a…, create c…
  find dir -delete; find a -name -delete      → delete+ dir
  find dir -name '*.o' -delete -fprint x      → delete+ dir/…, write x
  git rm -r a 'b*'; git rm --cached c         → delete+ a, delete+ b*
  git -C dir mv a x; git mv -n a b            → move+ dir/a, create+ dir/x
  echo a | xargs sudo rm; rm "$unknown"       → delete a
`;

const ROWS = TABLE.trim()
  .split("\n")
  .map((row) => row.split("→").map((cell) => cell.trim()));

test.each(ROWS)("%s", async (command, expected) => {
  const { root } = scratch({ "dir/kept": "" }, { git: false });
  const disk = new Disk(CONTEXT.project);
  const { invocations } = await readCommand(command, { ...CONTEXT, cwd: root });
  const described = invocations
    .flatMap((invocation) => writesOf(invocation, disk))
    .map(
      ({ effect, recursive, target }) =>
        `${effect}${recursive ? "+" : ""} ${shown(path.relative(root, wholePath(target)))}`,
    );
  expect(described.join(", ")).toBe(expected);
});

test("a very long folder stands for all that arrives in it", async () => {
  const folder = "/deep".repeat(100);
  const [copy] = (await readCommand(`cp a b c ${folder}`, CONTEXT)).invocations;
  const writes = copy && writesOf(copy, new Disk(CONTEXT.project));
  expect(writes?.map(({ target }) => target.path)).toEqual([folder]);
});
