import path from "node:path";
import { TEXT_LIMIT } from "../../core/limits.ts";
import type { ChangedFile } from "../../git/renames.ts";
import { compareLocks } from "../compare.ts";
import { findLocks } from "../find.ts";
import type { Breach, Lock, Revision } from "../lock.ts";
import { mayHoldLock } from "../marker.ts";

/** A lock after the change. */
interface Successor {
  lock: Lock;
  change: ChangedFile;
  /** The ID that it would have if its file had kept its name. */
  formerId: string;
}

/** What became of the locks between two versions of a project. */
export class LockDiff {
  /** Without the text of a huge file, of which only the locks are judged. */
  readonly changes: ChangedFile[];
  readonly #whole: ChangedFile[];
  readonly breaches: Breach[];
  /** The locks of the changed files. */
  readonly before: Lock[];
  readonly #after: Successor[];
  readonly #byFormerId: Map<string, Successor>;
  readonly #lost: Lock[];
  readonly #gained: Successor[];

  constructor(changes: ChangedFile[]) {
    this.#whole = changes;
    this.changes = changes
      .map((change) => ({ ...change, before: unlessHuge(change.before), after: unlessHuge(change.after) }))
      .filter(({ file, formerly, before, after }) => before !== after || file !== formerly);
    const locked = changes.filter(
      ({ file, formerly, before = "", after = "" }) => mayHoldLock(formerly, before) || mayHoldLock(file, after),
    );
    this.breaches = compareLocks(locked.flatMap(asRevisions)).breaches;
    this.before = locked.flatMap(({ formerly, before = "" }) => findLocks(formerly, before));
    this.#after = locked.flatMap(successorsIn);
    this.#byFormerId = new Map(this.#after.toReversed().map((one) => [one.formerId, one]));
    const oldIds = new Set(this.before.map(({ id }) => id));
    this.#lost = this.before.filter(({ id }) => !this.#byFormerId.has(id));
    this.#gained = this.#after.filter(({ formerId }) => !oldIds.has(formerId));
  }

  get after(): Lock[] {
    return this.#after.map(({ lock }) => lock);
  }

  breachOf({ id }: Lock): Breach | undefined {
    return this.breaches.find(({ lock }) => lock.id === id);
  }

  changeOf({ file }: Lock): ChangedFile | undefined {
    return this.#whole.find(({ formerly }) => formerly === file);
  }

  /** The same lock afterwards, whether it was changed or not. `undefined` if it is gone. */
  heirOf(lock: Lock): Lock | undefined {
    if (!this.changeOf(lock)) return lock;
    const same = this.#byFormerId.get(lock.id);
    if (same) return same.lock;

    const [lost, gained] = [this.#lost, this.#gained];
    const inOrder = (olds: Lock[], news: Successor[]) => news[olds.findIndex(({ id }) => id === lock.id)]?.lock;
    const lostHere = lost.filter(({ file }) => file === lock.file);
    const gainedHere = gained.filter(({ change }) => change.formerly === lock.file);
    const hasReason = ({ reason }: Lock) => reason === lock.reason;
    const byReason = (olds: Lock[], news: Successor[]) =>
      inOrder(
        olds.filter(hasReason),
        news.filter((one) => hasReason(one.lock)),
      );
    const byPlace = (): Lock | undefined => {
      const oldReasons = new Set(lostHere.map(({ reason }) => reason));
      const newReasons = new Set(gainedHere.map((one) => one.lock.reason));
      return inOrder(
        lostHere.filter(({ reason }) => !newReasons.has(reason)),
        gainedHere.filter((one) => !oldReasons.has(one.lock.reason)),
      );
    };
    // Its code changed; or it moved to another file; or its reason changed.
    return byReason(lostHere, gainedHere) ?? byReason(lost, gained) ?? byPlace();
  }
}

function unlessHuge(text: string | undefined): string | undefined {
  return text !== undefined && text.length > TEXT_LIMIT ? undefined : text;
}

/** A renamed file is compared with itself, unless its new name makes it another kind of file. */
function asRevisions({ file, formerly, before, after }: ChangedFile): Revision[] {
  if (path.extname(file) === path.extname(formerly)) return [{ file: formerly, before, after }];
  return [
    { file: formerly, before, after: undefined },
    { file, before: undefined, after },
  ];
}

function successorsIn(change: ChangedFile): Successor[] {
  const { file, formerly, after = "" } = change;
  const locks = findLocks(file, after);
  const unrenamed = file === formerly ? locks : findLocks(formerly, after);
  return locks.map((lock, at) => ({ lock, change, formerId: unrenamed[at]?.id ?? lock.id }));
}
