import { unlocksIn } from "../../shell/vibelock/unlocks.ts";
import type { Handler } from "../context.ts";
import { shellObjections } from "../shell-objections.ts";

export const handle: Handler = async (context) => {
  const { action } = context.event;
  if (action.kind !== "shell") return [];
  const objections = await shellObjections(action.commands, context);
  if (action.commands.some(addsSuppression)) context.notify("the agent's command seems to add a suppression comment.");
  const unlocking = objections.find(({ rule }) => rule === "LOCK-05");
  if (unlocking) {
    const { reasonsFor } = await import("../../locks/enforce.ts");
    const unlocks = (await Promise.all(action.commands.map((command) => unlocksIn(command, context)))).flat();
    unlocking.message += unlocks.map(({ cwd, args }) => reasonsFor(context.project, cwd, args)).join("");
  }
  return objections;
};

/** What a command writes cannot be previewed, so this goes by its text. It only tells the user. */
function addsSuppression(command: string): boolean {
  return (
    command.includes(":ignore") &&
    /(?:\/|#|\*) ?vibe(?:lock|guard):ignore/.test(command) &&
    /\s>|\b(?:sed|perl|tee|python3?|node) /.test(command)
  );
}
