import fs from "node:fs";
import path from "node:path";
import { spareFolder } from "../config/spare.ts";
import { checksumOf } from "../core/checksum.ts";
import { attempt } from "../core/errors.ts";
import { listFolder, makePrivateFolder, readBytes } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";

/**
 * The library of a grammar that lies in `archives` as `<language>.<checksum>.br`. It is unpacked into the state folder
 * on first use, and again if it is damaged there. `undefined` if there is no such archive.
 */
export function unpackedGrammar(archives: string, language: string): string | undefined {
  const name = listFolder(archives).find((one) => one.startsWith(`${language}.`));
  if (name === undefined) return undefined;
  const stateDir = path.join(vibelockHome(), "grammars-v1", path.basename(archives));
  try {
    return unpackInto(stateDir, path.join(archives, name));
  } catch (error) {
    const spare = spareFolder({ stateDir }, { make: true });
    if (spare === undefined) throw error;
    return unpackInto(spare, path.join(archives, name));
  }
}

function unpackInto(folder: string, archive: string): string {
  const name = path.basename(archive, ".br");
  const library = path.join(folder, `${name}.so`);
  const isWhole = (): boolean => name.endsWith(`.${checksumOf(readBytes(library) ?? Buffer.of())}`);
  if (isWhole()) return library;
  makePrivateFolder(folder);
  // The threads of a scan share a process ID.
  const { threadId } = process.getBuiltinModule("node:worker_threads");
  const temporary = path.join(folder, `.${name}-${threadId}.${process.pid}.vibelock-tmp`);
  try {
    const bytes = process.getBuiltinModule("node:zlib").brotliDecompressSync(fs.readFileSync(archive));
    fs.writeFileSync(temporary, bytes, { mode: 0o700 });
    fs.renameSync(temporary, library);
  } catch (error) {
    attempt(() => fs.unlinkSync(temporary));
    // Windows does not replace a library that another process has just unpacked and loaded.
    if (!isWhole()) throw error;
  }
  return library;
}
