import { atConfiguredLevels, type Config } from "../config/config.ts";
import { readText } from "../core/files.ts";
import type { Objection } from "../core/finding.ts";
import { displayPath } from "../core/paths.ts";
import type { Edit } from "../edits/edit.ts";
import { resolveFile } from "../edits/preview.ts";
import { isIgnoredEnvFile } from "../secrets/ignored-env.ts";
import { describe, KEEP_IN_ENV, locator, newSecrets } from "../secrets/judge.ts";
import { isOwnSecretTool } from "../secrets/own-tools.ts";
import type { Secret } from "../secrets/secret.ts";
import { pathsOfInput, textOfInput } from "../secrets/tool-input.ts";
import type { HookContext } from "./context.ts";

const IN_PROMPT = "Put it in a git-ignored .env file, and send the prompt again with the variable's name.";
const IN_TOOL = "Leave it out: a tool that needs a credential takes it from its own settings.";
const IN_FILE = `${KEEP_IN_ENV} In a test, build a fake one at run time.`;

/** What is held against the secrets in an action, at the configured levels. */
export async function secretObjections(context: HookContext): Promise<Objection[]> {
  return atConfiguredLevels(context.config, await inAction(context));
}

async function inAction(context: HookContext): Promise<Objection[]> {
  const { event, config, cwd } = context;
  const { action, tool = "" } = event;
  switch (action.kind) {
    case "prompt":
      return newSecrets({ after: action.text }, config).map((one) => objection(one, " in this prompt", IN_PROMPT));
    case "tool": {
      if (isOwnSecretTool(tool, action.input)) return [];
      const files = /write|edit/i.test(tool) ? pathsOfInput(action.input) : [];
      if (files.length > 0 && files.every((file) => isIgnoredEnvFile(resolveFile(cwd, file)))) return [];
      const secrets = newSecrets({ after: textOfInput(action.input) }, config);
      return secrets.map((one) => objection(one, " in this tool's arguments", IN_TOOL));
    }
    case "change":
      return [...inPreview(action.edits, context), ...action.edits.flatMap((edit) => inUnfitEdit(edit, context))];
    default:
      return [];
  }
}

function objection(secret: Secret, place: string, advice?: string): Objection {
  return { ...describe(secret, place, advice), decision: secret.isGuess ? "warn" : "deny" };
}

/** `leaked` picks out the secrets that the command does more with than store. */
export async function secretsInCommand(
  command: string,
  config: Config,
  leaked: (secrets: Secret[]) => Promise<Secret[]>,
): Promise<Objection[]> {
  const secrets = newSecrets({ after: command }, config);
  return secrets.length === 0 ? [] : (await leaked(secrets)).map((secret) => objection(secret, " in this command"));
}

function inPreview(edits: Edit[], { preview, project, config, cwd }: HookContext): Objection[] {
  return preview().changes.flatMap(({ path, before, after = "" }) => {
    const file = displayPath(project.root, path);
    const secrets = newSecrets({ file, before: textMovedTo(path, edits, cwd) ?? before, after }, config);
    if (secrets.length === 0 || isIgnoredEnvFile(path)) return [];
    const locate = locator(after);
    return secrets.map((secret) => ({ ...objection(secret, "", IN_FILE), file, line: locate(secret.start).line }));
  });
}

/** A file that moves takes its old secrets along, unless they leave the place where they belong. */
function textMovedTo(file: string, edits: Edit[], cwd: string): string | undefined {
  const move = edits.find((edit) => edit.format === "patch" && edit.moveTo && resolveFile(cwd, edit.moveTo) === file);
  const origin = move && resolveFile(cwd, move.path);
  return origin && !isIgnoredEnvFile(origin) ? readText(origin) : undefined;
}

/** The host may apply an edit that could not be previewed, so its new text is judged alone. */
function inUnfitEdit(edit: Edit, { preview, project, config, cwd }: HookContext): Objection[] {
  const path = resolveFile(cwd, edit.path);
  if (![...preview().unfit, ...preview().missing].includes(path)) return [];
  const file = displayPath(project.root, path);
  const secrets = newSecrets({ file, ...sidesOf(edit) }, config);
  if (secrets.length === 0 || isIgnoredEnvFile(path)) return [];
  return secrets.map((secret) => ({ ...objection(secret, "", IN_FILE), file }));
}

function sidesOf(edit: Edit): { before?: string; after: string } {
  const joined = (parts: { from: string | string[]; to: string | string[] }[]) => ({
    before: parts.flatMap(({ from }) => from).join("\n"),
    after: parts.flatMap(({ to }) => to).join("\n"),
  });
  if (edit.format === "replace") return joined(edit.replacements);
  if (edit.format === "blocks") return joined(edit.blocks);
  return edit.format === "patch" ? joined(edit.hunks) : { after: textOfInput(edit) };
}

export { redactSecrets } from "../secrets/redact.ts";
