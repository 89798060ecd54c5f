import { UNKNOWN } from "../value.ts";

/** What an expression is known to be. */
export interface Operand {
  /** As a string or a path. */
  text: string;
  /** The dotted name that it goes by, such as `os.system` or `true`. */
  name?: string;
  /** The members of a list or a mapping. */
  items?: Operand[];
  /** Its key, as a keyword argument or in a mapping. */
  key?: string;
}

/** Code can double a value with each line, so longer ones count as unknown. */
export const TEXT_LIMIT = 4096;
export const ITEM_LIMIT = 100;

export const OPAQUE: Operand = { text: UNKNOWN };

export interface Call {
  /** The last part of the name, without Node's `Sync`. */
  method: string;
  /** What stands before the last dot. */
  owner: Operand | undefined;
  /** The positional arguments. */
  args: Operand[];
  /** A keyword argument, or an entry in a mapping of options. */
  option(key: string): Operand | undefined;
}

export function callOf(method: string, owner: Operand | undefined, all: Operand[]): Call {
  const isOptions = ({ key, items }: Operand): boolean => key !== undefined || items?.[0]?.key !== undefined;
  const options = all.filter(isOptions).flatMap((operand) => (operand.key ? operand : (operand.items ?? [])));
  return {
    method: method.replace(/Sync$/, ""),
    owner,
    args: all.filter((operand) => !isOptions(operand)),
    option: (key) => options.find((option) => option.key === key),
  };
}

/** The strings in these operands, with lists spread. */
export function textsOf(operands: Operand[]): string[] {
  return operands.flatMap(({ text, items }) => items?.slice(0, ITEM_LIMIT).map((item) => item.text) ?? text);
}

export function isTrue(operand: Operand | undefined): boolean {
  return ["true", "True", "1"].includes(operand?.name ?? "");
}

/** Is told what the code does, as it is read. */
export interface Listener {
  isEffect(call: Call): boolean;
  call(call: Call): void;
  /** Shell code in backticks, or at either end of one of awk's pipes. */
  run(script: string, input?: string): void;
  write(file: string): void;
}
