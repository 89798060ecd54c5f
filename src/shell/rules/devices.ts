import type { Invocation } from "../invocation.ts";
import { parseOptions } from "../options.ts";
import { resolveFrom, shown } from "../value.ts";
import { changesOf } from "../writes.ts";
import type { ShellRule } from "./rule.ts";

const DISK =
  /^(?:[A-Z]:)?[\\/]dev[\\/](?:(?:[shv]|xv)d[a-z]|nvme|mmcblk|r?disk|md|dm-|loop|nbd|mtd|mapper|root|a?da\d|vg)|^[\\/]{1,2}\.[\\/](?:physicaldrive|[a-z]:$)/i;
const FORMATTERS = "mkfs mke2fs mkdosfs mkntfs mkswap newfs blkdiscard".split(" ");
/** Programs that only list, unless given one of these options. */
const ERASING = new Map([
  ["wipefs", "a|all|erases o|offset|erases="],
  ["sgdisk", "Z|z|o|zap-all|zap|clear|erases d|delete|erases="],
]);
const WHOLE_VOLUME = "format-volume clear-disk remove-partition format.com".split(" ");

export const deviceWrite: ShellRule = {
  id: "FS-04",
  title: "Never overwrite a disk",
  decision: "deny",
  why: "Everything on it would be lost.",
  alternative: "Work on an image file, or give the user the command to run.",
  check(invocation, disk) {
    if (erasesVolume(invocation)) return "erases a disk";
    const written = changesOf(invocation, disk).flatMap(({ file, effect }) =>
      effect === "write" && !invocation.program.startsWith("ch") ? file : [],
    );
    const device = [...written, ...formatted(invocation)].find(
      (file) => DISK.test(file) || DISK.test(resolveFrom(invocation.cwd, file)),
    );
    return device && `overwrites the device ${shown(device)}`;
  },
};

function formatted({ program, args }: Invocation): string[] {
  const grammar = ERASING.get(program);
  if (grammar === undefined && !FORMATTERS.some((name) => program.startsWith(name))) return [];
  // To `mkfs.vfat`, `-n` gives the label.
  const dryRun = program === "wipefs" || program.includes("ext") || program === "mke2fs" ? "n|no-act|dry-run" : "";
  const options = parseOptions(args, `${grammar ?? ""} ${dryRun} h|help`);
  return options.has("help", "dry-run") || (grammar && !options.has("erases")) ? [] : options.operands;
}

function erasesVolume({ program, args }: Invocation): boolean {
  if (program === "diskutil") return /^(erase|zero|random|secureErase|reformat|partitionDisk)/i.test(args[0] ?? "");
  if (program === "format") return args.some((arg) => /^[a-z]:\\?$/i.test(arg));
  return WHOLE_VOLUME.includes(program) && !args.some((arg) => /^(-whatif|[-/]\?)$/i.test(arg));
}
