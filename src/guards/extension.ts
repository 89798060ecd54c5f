import type { SgNode } from "@ast-grep/napi";
import type { Config } from "../config/config.ts";
import type { Project } from "../config/project.ts";
import type { Language } from "../syntax/languages.ts";

// How a guard that needs code plugs in. Its ID, words and examples stay in its YAML file, which names the code.

export interface Source {
  /** Relative to the project, with `/`. */
  file: string;
  language: Language;
  /** What `root` was parsed from. In a hook, the bodies of functions far from the edit are blank. */
  text: string;
  root: SgNode;
  project: Project;
  config: Config;
}

/** Has the last word on a node that a guard's rule matched. A string confirms it, and replaces the message. */
export type Confirmer = (node: SgNode, source: Source) => boolean | string;

/** Reads from one file what project-wide guards need to know of it. It must depend on the file alone. */
export interface Extractor<Facts = unknown> {
  name: string;
  languages: Language[];
  /** Plain data, as it is cached as JSON. */
  extract(source: Source): Facts;
  /** The words by which `Index.filesWith` finds this file. They hold no white space. */
  terms?(facts: Facts, file: string): string[];
  /** A quick sign in the text of every file that has `term`, so that an index with no cache parses few. */
  signOf?(term: string): RegExp;
}

/** The project's source files, as they are or as a change would leave them. */
export interface Index {
  project: Project;
  config: Config;
  /** Without skipped and ignored ones. Costly in a hook. */
  files(): string[];
  /** `undefined` for a file that is missing, skipped or in another language. In a hook, each file costs a parse. */
  facts<Facts>(extractor: Extractor<Facts>, file: string): Facts | undefined;
  /** In a hook it may name a file that no longer has the term, so go on to its facts. */
  filesWith(extractor: Extractor, term: string): string[];
  /** True for a file whose facts cost a parse, and which the change leaves as it was. */
  isUnread?(file: string): boolean;
  /** Any file of the project, such as a manifest. */
  read(file: string): string | undefined;
}

/** Where a project-wide guard objects. Lines and columns count from 1. */
export interface Spot {
  file: string;
  line: number;
  column: number;
  /** Tells it from the file's other spots, and stays the same when lines move. */
  key: string;
  /** In place of the guard's own. */
  message?: string;
  fix?: string;
}

export interface Focus {
  /** Only spots in these files are wanted. */
  files: string[];
  /** False for lines that an edit has not touched, which need no look. Always true in a scan. */
  touches(line: number, endLine?: number): boolean;
  /** A hook has a few milliseconds, so it may leave out what only a walk of the project can show. */
  inHook: boolean;
}

export type ProjectCheck = (index: Index, focus: Focus) => Spot[] | Promise<Spot[]>;

export interface ProjectExtension {
  extractors: Extractor[];
  checks: Record<string, ProjectCheck>;
}
