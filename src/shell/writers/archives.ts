import { UNKNOWN } from "../value.ts";
import { changes, inFolder, SOME_FILE, type Writer, writer } from "./writer.ts";

const TAR = `x|get|extract c|create|pack r|append|pack u|update|pack delete|pack O|to-stdout f|file= C|directory=
  remove-files T|files-from= X|exclude-from= exclude= strip-components= transform= I|use-compress-program= b= H|format=`;

const dashedTar = writer(TAR, (options) => {
  const folder = options.values("directory").reduce(inFolder, ".");
  const members = options.operands.map((member) => inFolder(folder, member));
  if (options.has("extract") && !options.has("to-stdout")) {
    const areNamed = members.length > 0 && !options.has("strip-components", "transform");
    return changes("create", areNamed ? members : [inFolder(folder, SOME_FILE)], true);
  }
  if (!options.has("pack")) return [];
  const archives = options.values("file").filter((file) => file !== "-");
  return [...changes("write", archives), ...changes("delete", options.has("remove-files") ? members : [], true)];
});

/** In `tar xfC a.tar out` the letters come first, without a dash, and their values follow in order. */
export const tar: Writer = (invocation, disk) => {
  const [letters = "", ...rest] = invocation.args;
  if (!/^[a-z]{1,32}$/i.test(letters)) return dashedTar(invocation, disk);
  const options = [...letters].flatMap((letter) => [
    `-${letter}`,
    ...("fCTXIbH".includes(letter) ? rest.splice(0, 1) : []),
  ]);
  return dashedTar({ ...invocation, args: [...options, ...rest] }, disk);
};

export const unzip = writer("l|t|p|c|v|z|Z|dry-run d= P=", (options) =>
  changes("create", options.operands.length > 0 ? [inFolder(options.value("d"), SOME_FILE)] : [], true),
);

export const zip = writer("m|move b= n= t= P=", (options) => {
  const [archive = "-", ...files] = options.operands;
  return [
    ...changes("write", archive === "-" ? [] : [archive]),
    ...changes("move", options.has("move") ? files : [], true),
  ];
});

/** `gzip` and its kin put a new file beside each operand, and take the operand away unless told to keep it. */
export const compress = writer("c|stdout|t|test|l|list|dry-run k|keep r|recursive S|suffix= T|threads=", (options) => {
  const files = options.operands.filter((file) => file !== "-");
  const besides = files.map((file) => `${file}${UNKNOWN}`);
  return [
    ...changes("move", options.has("keep") ? [] : files, options.has("recursive")),
    ...changes("create", besides),
  ];
});
