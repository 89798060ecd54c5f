export interface Replacement {
  from: string;
  to: string;
  all?: boolean;
}

/** One `@@` section of a patch. Both sides include its context lines. */
export interface Hunk {
  /** Lines to find, in order, before looking for `from`. */
  anchors: string[];
  from: string[];
  to: string[];
  atEnd: boolean;
}

export interface CellEdit {
  cellId: string | undefined;
  mode: "replace" | "insert" | "delete";
  cellType: string | undefined;
  source: string;
}

/** What a tool call does to one file, in the terms that the host used. `path` may be relative. */
export type Edit = { path: string } & (
  | { format: "write"; content: string }
  | { format: "delete" }
  | { format: "replace"; replacements: Replacement[] }
  | { format: "blocks"; blocks: Replacement[] }
  | { format: "insert"; line: number; text: string }
  | { format: "patch"; hunks: Hunk[]; moveTo?: string }
  | { format: "cell"; cell: CellEdit }
);

/** An edit applied in memory. `undefined` is a file that is not there, or not text. */
export interface FileChange {
  /** Absolute, with links resolved. */
  path: string;
  before: string | undefined;
  after: string | undefined;
}
