/** A line that may open a definition: at the margin, or a method one level in. */
const OPENING =
  /^(?:(?:export|const|let|function|async|abstract|class|def|func|type|pub|fn|impl)\b|(?: {2}| {4}|\t)(?:(?:pub|pub\(crate\)|async|static|public|private|protected) )*(?:def |fn |(?!(?:if|for|while|switch)\b)#?\w+\(.*\{\r?$))/;

/** Tells from the text alone, so that an edit inside a function costs no parse. */
export function mayDefine(text: string, touches: (line: number) => boolean): boolean {
  return text.split("\n").some((line, at) => touches(at + 1) && OPENING.test(line));
}
