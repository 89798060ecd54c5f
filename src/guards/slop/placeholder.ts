import type { Confirmer } from "../extension.ts";
import { linesUpTo } from "./nodes.ts";

const LONGEST = 100;
const CODE =
  "(code|implementation|logic|file|functions?|methods?|class|component|module|imports|handlers|routes|fields)";
const SOME_CODE = `(\\w+ ){0,2}${CODE}`;
const AS_IT_WAS = "((remains?|stays?|is|are) )?(unchanged|the same|(same )?as before|omitted|(goes |go )?here)";

let forms: { plain: RegExp; afterDots: RegExp } | undefined;

/** Each matches a whole comment, so that a sentence which only holds these words does not count. */
const compile = () => ({
  plain: new RegExp(
    `^(the )?(rest of ${SOME_CODE}( ${AS_IT_WAS})?|(keep )?(existing|remaining|previous|other|your) ${SOME_CODE} ${AS_IT_WAS}|${SOME_CODE} omitted)( for brevity)?$`,
  ),
  afterDots: new RegExp(
    `^((keep |the )?(rest of|existing|remaining|previous|other|more|unchanged) ${SOME_CODE}|(rest |everything else )?${AS_IT_WAS})( \\w+){0,3}$`,
  ),
});

/** Confirms a comment that stands for code which was left out. */
export const placeholder: Confirmer = (node, { text }) => {
  const comment = node.text().toLowerCase();
  if (comment.length > LONGEST || /^\/[/*][/*!]/.test(comment)) return false;
  // In the midst of other comments it belongs to a sentence or a sample.
  const [above] = linesUpTo(node, text);
  if (/^\s*(\/\/|#(?!\[))/.test(above)) return false;
  const words = comment.match(/\w+/g)?.join(" ") ?? "";
  forms ??= compile();
  return forms.plain.test(words) || (/\.\.\.|…/.test(comment) && forms.afterDots.test(words));
};
