import { attempt } from "../../core/errors.ts";
import { languageOf } from "../../syntax/languages.ts";
import type { Handler } from "../context.ts";
import { keepEarlierText } from "../earlier-text.ts";

/** Keeps what the call is about to replace, so that `post-edit` can tell new findings from old. */
export const handle: Handler = (context) => {
  const { action } = context.event;
  if (action.kind !== "change" || context.isRefused()) return [];
  for (const edit of action.edits) {
    if (edit.format !== "delete" && languageOf(edit.path)) attempt(() => keepEarlierText(edit, context));
  }
  return [];
};
