import type { Source } from "../extension.ts";
import type { Tree } from "./tree.ts";

export interface Import {
  /** What is imported, in the language's own spelling. */
  path: string;
  line: number;
  endLine: number;
  column: number;
  /** Absent when it runs as the file loads. `mod` is Rust's declaration of a module in another file. */
  kind?: "type" | "lazy" | "mod" | undefined;
  /** The code expects that it may fail, or needs it only in some builds. */
  optional?: true | undefined;
  /** In Python's `from a import b`, each name may be a module. */
  names?: string[] | undefined;
}

/** Empty where the import is sound but outside the project, or where nothing can be proved. */
export interface Resolution {
  /** The project's files that it leads to. */
  files?: string[];
  /** What it names in the project that does not exist. */
  missing?: string;
  /** The package that it needs and the manifest that lacks it. */
  undeclared?: { name: string; manifest: string };
}

/** How one language spells and resolves its imports. */
export interface Dialect {
  read(source: Source): Import[];
  resolve(entry: Import, file: string, tree: Tree): Resolution;
  /** A global pattern for the lines that a load-time import ends on, so that a hook can parse just a file's head. */
  importLine: RegExp;
}
