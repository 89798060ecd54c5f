/** How much vibelock reads. docs/limits.md states each of these, and a test keeps the two alike. */

export const MB = 1024 ** 2;

export const PAYLOAD_LIMIT = 64 * MB;
export const CONFIG_LIMIT = 128 * 1024;
/** A larger file gets no syntax tree. */
export const PARSE_LIMIT = 1 * MB;
/** Most of a notebook is output, which is never parsed as code. */
export const NOTEBOOK_LIMIT = 20 * MB;
/** No copy is kept of a larger file, so a change to it cannot be undone. */
export const COPY_LIMIT = 16 * MB;
/** A larger file is data, and only its locks are looked at. */
export const TEXT_LIMIT = 20 * MB;
/** A larger file is never read as text. */
export const FILE_LIMIT = 128 * MB;

/** How many locks of one file have their surroundings judged, which takes a pass over the file for each. */
export const LOCK_LIMIT = 500;
/** How many changed constants the gate follows to their comparisons, which takes a search of the project for each. */
export const RETUNED_LIMIT = 200;

/** In characters. */
export const COMMAND_LIMIT = 1_000_000;
export const COMMAND_DEPTH_LIMIT = 100;
/** For a pattern that the user wrote, on one file. */
export const PATTERN_LIMIT_MS = 250;
