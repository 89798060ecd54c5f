import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import zlib from "node:zlib";
import { checksumOf } from "../../src/core/checksum.ts";
import { packagePath } from "../../src/core/paths.ts";
import { PACKAGED } from "../../src/syntax/grammars.ts";

const compress = promisify(zlib.brotliCompress);
/** Higher levels save a few percent, and take many times as long. */
const QUALITY = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } };

/**
 * Packs each grammar's library for each system into `grammars/`. As dependencies, the packages would bring 175 MB of
 * C source and unpacked binaries, and ten install scripts. Returns the packages' folders.
 */
export async function buildGrammars(dir: string): Promise<string[]> {
  return Promise.all(
    PACKAGED.map(async (language) => {
      const folder = `node_modules/@ast-grep/lang-${language}`;
      const packed = await packedOnce(language, packagePath(folder));
      fs.cpSync(packed, path.join(dir, "grammars"), { recursive: true });
      return folder;
    }),
  );
}

async function packedOnce(language: string, source: string): Promise<string> {
  const { version } = JSON.parse(fs.readFileSync(path.join(source, "package.json"), "utf8"));
  const kept = packagePath("node_modules", ".cache", "vibelock-grammars-v1", `${language}-${version}`);
  if (fs.existsSync(kept)) return kept;
  const staging = `${kept}.${process.pid}`;
  for (const system of fs.readdirSync(path.join(source, "prebuilds"))) {
    const library = fs.readFileSync(path.join(source, "prebuilds", system, "parser.so"));
    const archive = path.join(staging, system, `${language}.${checksumOf(library)}.br`);
    fs.mkdirSync(path.dirname(archive), { recursive: true });
    fs.writeFileSync(archive, await compress(library, QUALITY));
  }
  try {
    fs.renameSync(staging, kept);
  } catch (error) {
    // Another build may have been quicker.
    if (!fs.existsSync(kept)) throw error;
    fs.rmSync(staging, { recursive: true });
  }
  return kept;
}
