import path from "node:path";
import type { Project } from "../../config/project.ts";
import { UserError } from "../../core/errors.ts";
import { readBytes, statOf } from "../../core/files.ts";
import { decodeText, encodeText, oneLine } from "../../core/text.ts";
import { applyEdit } from "../../edits/apply.ts";
import { covers, isActive, readGrants } from "../../locks/grants.ts";
import { compareSteps } from "../../locks/judge.ts";
import { allLocks, locksIn } from "../../locks/list.ts";
import type { Lock } from "../../locks/lock.ts";
import { redactSecrets } from "../../secrets/redact.ts";
import { keepProposal } from "../../watch/keep-proposal.ts";
import { existingIn } from "../places.ts";
import { defineTool, longText, shortText } from "../tool.ts";

function locksAt(project: Project, place: string): Lock[] {
  if (!statOf(path.join(project.root, place))?.isDirectory()) return locksIn(project, place);
  return allLocks(project).filter(({ file }) => place === "." || file.startsWith(`${place}/`));
}

export const listLocks = defineTool({
  name: "vibelock_list_locks",
  title: "List locks",
  description:
    "List the locked code in a file: lines that a person owns and that you must not change, move or bypass, each with its reason. Under a lock of kind `prompt` the body may be rewritten. Use it before you edit a file.",
  input: { file: shortText.optional().describe("A file or folder. Default: the whole project.") },
  effect: "reads",
  run({ file = "." }, project) {
    const grants = readGrants(project).filter(isActive);
    const locks = locksAt(project, existingIn(project, file)).map((lock) => {
      const { dangling, ...shown } = lock;
      const grant = grants.find((one) => covers(one, lock));
      return { ...shown, unlockedUntil: grant && new Date(grant.expiresAt).toISOString() };
    });
    return { locks };
  },
});

export const proposeLockChange = defineTool({
  name: "vibelock_propose_lock_change",
  title: "Propose a change to locked code",
  description:
    "Ask the owner of locked code for a change. The edit is kept for a person to apply or discard with `vibelock locks review`. The file is not changed and nothing is unlocked, so tell the user, and go on with other work.",
  input: {
    file: shortText.describe("The file with the lock."),
    oldText: longText.min(1).describe("The text to replace, exactly as it stands, once, in the file."),
    newText: longText.describe("What should stand there."),
    why: shortText.describe("Why the task needs it, for the reviewer."),
  },
  effect: "adds",
  run({ file: given, oldText, newText, why }, project) {
    const file = existingIn(project, given);
    const before = readBytes(path.join(project.root, file));
    const decoded = before && decodeText(before);
    // Asked first, so that the answers below reveal nothing of a file such as `.env`.
    if (!decoded || locksIn(project, file).length === 0) throw new UserError(`${oneLine(file)} has no locks.`);
    const count = decoded.text.replaceAll("\r\n", "\n").split(oldText.replaceAll("\r\n", "\n")).length - 1;
    const edit = { path: file, format: "replace" as const, replacements: [{ from: oldText, to: newText }] };
    const text = count === 1 ? applyEdit(decoded.text, edit) : undefined;
    if (text === undefined) {
      throw new UserError(`oldText stands ${count} times in ${oneLine(file)}. Copy enough of the file to fit once.`);
    }
    if (redactSecrets(newText) !== newText) {
      throw new UserError("newText holds what looks like a secret, which a proposal cannot keep. Leave it out.");
    }
    const { breaches } = compareSteps([{ file, before: decoded.text, after: text }]);
    if (breaches.length === 0)
      throw new UserError("That change breaks no lock, so it needs no proposal. Make the edit.");
    const changes = [{ file, before, after: encodeText({ ...decoded, text }) }];
    return {
      proposal: keepProposal(project, "refused", { breaches, why: redactSecrets(why) }, changes),
      locks: breaches.map(({ lock: { id, line, reason }, what }) => ({ id, line, reason, what })),
      next: "Nothing was changed. Tell the user, who decides by running: vibelock locks review",
    };
  },
});
