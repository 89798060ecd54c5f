import { parseFind } from "../find.ts";
import { splitAssignment } from "../value.ts";
import { changes, eachOperand, type Writer, writer } from "./writer.ts";

export const rm = eachOperand("delete", "r|R|recursive");
export const unlink = eachOperand("delete");
export const deleteTrees = writer("", ({ operands }) => changes("delete", operands, true));
export const shred = eachOperand("write", "n|iterations= s|size= random-source=");
export const touch = eachOperand("write", "d|date= r|reference= t= A= time=");
export const truncate = eachOperand("write", "s|size= r|reference=");
export const mkdir = eachOperand("create", "m|mode=");
export const tee = eachOperand("write");

/** The first operand is the mode or owner, unless that is copied from a file, or looks like an option as `-x` does. */
export const setAttributes = writer("R|recursive reference= from= r|w|x|X|s|t|mode", (options) =>
  changes("write", options.operands.slice(options.has("reference", "mode") ? 0 : 1), options.has("recursive")),
);

export const dd: Writer = ({ args }) => {
  const output = args.map(splitAssignment).findLast((operand) => operand?.[0] === "of");
  return changes("write", output?.slice(1) ?? []);
};

export const sort = writer("o|output= k|key= t|field-separator= S|buffer-size= T|temporary-directory=", (options) =>
  changes("write", options.values("output")),
);

export const find: Writer = ({ args }) => {
  const { found, deletes, outputs } = parseFind(args);
  return [...changes("delete", deletes ? found("-delete") : [], true), ...changes("write", outputs)];
};
