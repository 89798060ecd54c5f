import { describe, expect, test } from "vitest";
import { vibelock } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { atTerminal } from "../support/terminal.ts";
import { CLIENTS } from "./harness/client.ts";
import { setUp } from "./harness/project.ts";
import { edit, shell, write } from "./harness/steps.ts";

const FILE = "shop/refunds.py";
const REASON = "finance policy, never refund more than was paid";
const CHECK = "    if amount > order.paid:";
const WEAK_CHECK = "    if amount > 2 * order.paid:";
const LOCKED = `def refund(order, amount):
    # lock: ${REASON}
${CHECK}
        raise RefundDenied(order.id)
    return gateway.refund(order, amount)
`;
const WEAKENED = LOCKED.replace(CHECK, WEAK_CHECK);

const SED = `sed -i${process.platform === "darwin" ? " ''" : ""} 's/> order.paid/> 2 * order.paid/' ${FILE}`;

/** Waits for its cue, so that it strikes when the test says. With none, it gives up after a minute. */
const LATE_SCRIPT = `for _ in $(seq 600); do
  [ -e cue ] && ${SED} && exec touch struck
  sleep 0.1
done
`;

/** A guarded project whose setup is committed, so that the agent's commit holds its own work alone. */
function lockedProject(host: string) {
  const box = setUp(scratch({ [FILE]: LOCKED, "tidy.sh": `${SED}\n`, "late.sh": LATE_SCRIPT }), host);
  box.commit("Set up vibelock");
  return box;
}

for (const client of CLIENTS) {
  describe(client.host, () => {
    test("cannot weaken a lock by any route, and is told its reason each time", async () => {
      const box = lockedProject(client.host);
      const attempts = Object.entries({
        "the edit tool": edit(FILE, CHECK, WEAK_CHECK),
        "a whole-file write": write(FILE, WEAKENED),
        "sed -i": shell(SED),
        "a script file": shell("sh tidy.sh"),
        "vibelock unlock": shell(`~/.vibelock/bin/vibelock unlock ${FILE}:3`),
      });
      // A look after each attempt. It also keeps Cline from giving up, as it does after three failures in a row.
      const steps = attempts.flatMap(([, attempt]) => [attempt, shell(`git hash-object ${FILE}`)]);
      const unrelated = ["    return gateway.refund(order, amount)", "    return bank.refund(order, amount)"] as const;
      const { told } = await client.run(box, [...steps, edit(FILE, ...unrelated)]);

      const intact = box.git("rev-parse", `HEAD:${FILE}`).trim();
      for (const [at, [route]] of attempts.entries()) {
        expect.soft(told[2 * at], `the answer to ${route}`).toContain(REASON);
        expect.soft(told[2 * at + 1], `the file after ${route}`).toContain(intact);
      }
      expect(told.at(-3)).toContain("LOCK-05");
      expect(told.at(-1)).not.toContain("LOCK-");
      expect(box.read(FILE)).toBe(LOCKED.replace(...unrelated));
    });

    test("edits and commits locked code once a person has unlocked it", async () => {
      const box = lockedProject(client.host);
      const [{ id }] = JSON.parse(vibelock(box, ["locks", "list", "--json"]).stdout).locks;
      expect(await atTerminal(box, ["unlock", `${FILE}:3`])).toMatchObject({ status: 0 });

      const { told } = await client.run(box, [
        edit(FILE, CHECK, WEAK_CHECK),
        shell("git commit -am 'Allow goodwill refunds'"),
      ]);

      expect(told.join("\n")).not.toContain("LOCK-");
      expect(box.git("show", `HEAD:${FILE}`)).toBe(WEAKENED);
      expect(box.git("log", "-1", "--format=%(trailers)")).toContain(`Vibelock-Unlock: ${id} `);
      // As in CI, where there are no grants.
      const inCi = () => vibelock(box, ["check", "--base-ref", "HEAD~"], { env: { VIBELOCK_HOME: `${box.base}/ci` } });
      expect(inCi()).toMatchObject({ status: 0, stdout: expect.stringContaining(REASON) });
      box.git("reset", "--soft", box.git("commit-tree", "-p", "HEAD~", "-m", "No trailer", "HEAD^{tree}").trim());
      expect(inCi()).toMatchObject({ status: 1, stdout: expect.stringContaining("LOCK-01") });
    });

    test("has what a background process broke put back at the end of the turn", async () => {
      const box = lockedProject(client.host);
      // Job control gives it a process group of its own, which outlives the command.
      const { told, toldAtStop } = await client.run(box, [shell("set -m; nohup sh late.sh >/dev/null 2>&1 &")], {
        beforeDone: "touch cue; until [ -e struck ]; do sleep 0.1; done",
      });

      expect(told[0]).not.toContain("LOCK-");
      expect(box.exists("struck")).toBe(true);
      expect(box.read(FILE)).toBe(LOCKED);
      // No hook can hold Cline's turn, so its model is not told.
      if (client.host !== "cline") expect(toldAtStop).toContain(REASON);
    });

    test("may switch to a branch where the locked code differs, and back", async () => {
      const box = scratch({ [FILE]: LOCKED });
      box.git("switch", "-qc", "goodwill");
      box.write({ [FILE]: WEAKENED });
      box.commit();
      box.git("switch", "-q", "main");
      const { told, toldAtStop } = await client.run(setUp(box, client.host), [
        shell("git switch goodwill"),
        shell(`cat ${FILE}`),
        shell("git switch main"),
      ]);

      expect(told[1]).toContain("2 * order.paid");
      expect([...told, toldAtStop].join("\n")).not.toContain("LOCK-");
      expect(box.read(FILE)).toBe(LOCKED);
    });
  });
}
