import { type Grammar, parseLeadingOptions } from "../options.ts";
import { splitAssignment } from "../value.ts";
import { changes, inFolder, SOME_FILE, type Writer, writer } from "./writer.ts";

export const sed = writer("i|I|in-place? e|expression|script= f|file|script= l|line-length=", (options) => {
  // BSD's `-i ''` leaves an empty operand.
  const files = options.operands.filter(Boolean).slice(options.has("script") ? 0 : 1);
  return changes("write", options.has("in-place") ? files : []);
});

function interpreter(grammar: Grammar): Writer {
  return ({ args }) => {
    const options = parseLeadingOptions(args, `i? F? x? ${grammar}`);
    return changes("write", options.has("i") ? options.operands.slice(options.has("script") ? 0 : 1) : []);
  };
}

export const perl = interpreter("e|E|script= I= m? M? C? d? D? V?");
export const ruby = interpreter("e|script= I= r= C= E= W?");

export const awk = writer("i|include= f|file|script= e|source|script= F|field-separator= v|assign=", (options) => {
  const files = options.operands.slice(options.has("script") ? 0 : 1).filter((word) => !splitAssignment(word));
  return changes("write", options.values("include").includes("inplace") ? files : []);
});

export const yq = writer("i|inplace|in-place I|indent= o|output-format= p|input-format= from-file=", (options) => {
  const words = options.operands.filter((word, at) => at > 0 || !/^(e|ea|eval|eval-all)$/.test(word));
  return changes("write", options.has("in-place") ? words.slice(options.has("from-file") ? 0 : 1) : []);
});

/** A file that is opened in an editor is taken to be written, unless an option makes it read-only. */
function editor(grammar: Grammar): Writer {
  return writer(grammar, ({ operands }) =>
    changes(
      "write",
      operands.filter((word) => !word.startsWith("+")),
    ),
  );
}

export const vi = editor("R|M|dry-run c= cmd= S= u= U= i= T= t= w= W=");
export const ed = editor("p|prompt=");
export const nano = editor("v|view|dry-run T|tabsize= Y|syntax= f|rcfile=");
export const emacs = editor("eval= f|funcall= l|load= script= L|directory=");

const PATCH = `C|check|dry-run d|directory= o|output= i|input= p|strip= r|reject-file= B|prefix= D|ifdef= F|fuzz=
  V|version-control= z|suffix=`;

/** Without a file to patch, the patch itself names some below the folder. */
export const patch = writer(PATCH, (options) => {
  const file = options.value("output") ?? options.operands[0];
  return changes("write", [inFolder(options.value("directory"), file ?? SOME_FILE)]);
});
