export interface BuildError {
  /** As the tool printed it, until it is resolved to a file of the project. Empty if the tool named none. */
  file: string;
  line: number;
  message: string;
  /** The text of that line, by which an error is known after it has moved. */
  source?: string;
}

const PLACED = [
  /^(\S.{0,1000}?)\((\d+),\d+\): error (.+)$/,
  /^(?:vet(?:\.exe)?: )?(\S.{0,1000}?\.\w+):(\d+)(?::\d+)?(?::| -) (?:error:? )?(.+)$/,
];
/** Cargo's long form names the place on the line after the message. */
const ARROW = /^(error.*)\n *--> (.+:\d+:\d+)$/gm;
const COLOR = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*m`, "g");

/** The errors that name a place. Warnings and notes are left out. */
export function parseErrors(output: string): BuildError[] {
  const lines = output.replace(COLOR, "").replaceAll("\r", "").replace(ARROW, "$2: $1").split("\n");
  return [...new Set(lines)].flatMap((text) => {
    const [, file, line, message] = PLACED.map((form) => form.exec(text.slice(0, 2000))).find(Boolean) ?? [];
    return file && message && !/^(?:warning|note|help)\b/.test(message) ? { file, line: Number(line), message } : [];
  });
}

const wording = ({ message }: BuildError): string => message.replace(/(line |\.\w+:)\d+(?::\d+)?/g, "$1");
const code = (error: BuildError): string => /\b(?:TS|E)\d{4,5}\b/.exec(error.message)?.[0] ?? wording(error);

export const identityOf = (error: BuildError): string => [error.file, wording(error), error.source].join("\n");

/** Surest first: it moved in its file, moved to another, quotes a type that changed, or its line was rewritten. */
const LIKENESSES: ((error: BuildError) => string)[] = [
  identityOf,
  (error) => [wording(error), error.source].join("\n"),
  (error) => [error.file, code(error), error.source].join("\n"),
  (error) => [error.file, wording(error)].join("\n"),
];

/** Pairs each error with one earlier error at most, so a second of the same kind is new. */
export function compareErrors(before: BuildError[], after: BuildError[]): { added: BuildError[]; gone: BuildError[] } {
  let [gone, added] = [before, after];
  for (const likeness of LIKENESSES) {
    const unpaired = new Map<string, BuildError[]>();
    for (const error of gone) unpaired.set(likeness(error), [...(unpaired.get(likeness(error)) ?? []), error]);
    added = added.filter((error) => !unpaired.get(likeness(error))?.pop());
    gone = [...unpaired.values()].flat();
  }
  return { added, gone };
}
