import { sourceLineEndOf, withLineEnds } from "../core/text.ts";
import type { Edit, Replacement } from "./edit.ts";
import { applyCellEdit } from "./notebook.ts";
import { applyHunks } from "./patch.ts";
import { applyBlocks } from "./search-replace.ts";

/** Whether the edit can only work on a file that exists. Searching for nothing is how several hosts create one. */
export function needsFile(edit: Edit): boolean {
  if (edit.format === "replace") return edit.replacements[0]?.from !== "";
  if (edit.format === "blocks") return edit.blocks[0]?.from !== "";
  return edit.format !== "write" && edit.format !== "delete";
}

/** The text after `edit`. `undefined` for a deletion, and for an edit that does not fit the text. */
export function applyEdit(text: string, edit: Edit): string | undefined {
  if (edit.format === "write") return edit.content;
  if (edit.format === "delete") return undefined;
  // Models send `\n` whatever the file holds, and hosts match across the difference.
  const lineEnd = sourceLineEndOf(text);
  const edited = applyPart(withLineEnds(text, "\n"), edit);
  return edited === undefined || lineEnd === "\n" ? edited : withLineEnds(edited, lineEnd);
}

/** The edit that takes back `edit`, where the edit holds what it replaced. */
export function inverseOf(edit: Edit): Edit | undefined {
  const swap = <T extends { from: unknown; to: unknown }>(part: T): T => ({ ...part, from: part.to, to: part.from });
  if (edit.format === "replace") return { ...edit, replacements: edit.replacements.map(swap).reverse() };
  if (edit.format === "blocks") return { ...edit, blocks: edit.blocks.map(swap) };
  if (edit.format === "patch") return { ...edit, hunks: edit.hunks.map(swap) };
  if (edit.format === "insert") return { ...edit, format: "replace", replacements: [{ from: edit.text, to: "" }] };
  return undefined;
}

function applyPart(text: string, edit: Exclude<Edit, { format: "write" | "delete" }>): string | undefined {
  switch (edit.format) {
    case "replace":
      return edit.replacements.reduce<string | undefined>(
        (current, replacement) => (current === undefined ? undefined : replace(current, replacement)),
        text,
      );
    case "blocks":
      return applyBlocks(text, edit.blocks);
    case "insert":
      return text
        .split("\n")
        .toSpliced(Math.max(0, edit.line - 1), 0, edit.text)
        .join("\n");
    case "patch":
      return applyHunks(text, edit.hunks);
    case "cell":
      return applyCellEdit(text, edit.cell);
  }
}

function replace(text: string, { from, to, all }: Replacement): string | undefined {
  // A host may show the model the byte-order mark, which is no part of the text.
  const wanted = text.includes(from) ? from : withLineEnds(from.replace(/^\uFEFF(?=.)/s, ""), "\n");
  if (wanted === "") return text.trim() === "" ? to : undefined;
  if (!text.includes(wanted)) return undefined;
  // A function keeps `$&` and its kin in the new text from being expanded.
  return all ? text.replaceAll(wanted, () => to) : text.replace(wanted, () => to);
}
