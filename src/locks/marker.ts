import { commentStyleOf } from "./syntax/styles.ts";

const WORD = /lock[ \t]*:|@(?:\w{1,40}\.){0,4}prompt\b/gi;
const COMMENT_SIGNS = "#/*-;%!:";

/** Whether a file is worth parsing for locks: true for every file that has one, and for few others. */
export function mayHoldLock(file: string, text: string): boolean {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    let at = index - 1;
    while (at >= 0 && text.charAt(at) <= " ") at--;
    const inComment = at >= 0 && (COMMENT_SIGNS.includes(text.charAt(at)) || /^rem$/i.test(text.slice(at - 2, at + 1)));
    const isDecorator = word.startsWith("@") && text[index + word.length] === "(";
    if (inComment || isDecorator) return commentStyleOf(file)?.length !== 0;
  }
  return false;
}
