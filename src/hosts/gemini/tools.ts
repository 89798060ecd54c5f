import path from "node:path";
import { attempt } from "../../core/errors.ts";
import { statOf } from "../../core/files.ts";
import { asArray, asObject, asString } from "../../core/json.ts";
import { changeOf, pathIn, required, shell, type ToolReader, write } from "../tools.ts";

/** The file that Gemini CLI takes a path for: it drops a mention's `@`, and decodes what looks like a URL. */
function fileMeant(given: string, cwd: string): string {
  const clean = given.replaceAll("\0", "");
  const isMention = /^@./.test(clean) && !statOf(path.resolve(cwd, clean.split(/[\\/]/)[0] ?? ""));
  const file = isMention ? clean.replace(/^@[\\/]*/, "") : clean;
  return attempt(() => decodeURIComponent(file)) ?? file;
}

/** Relative paths start at `cwd`. */
export function toolsIn(cwd: string): Record<string, ToolReader> {
  const fileIn = (input: unknown): string => fileMeant(pathIn(input), cwd);
  return {
    run_shell_command: (input) => ({
      ...shell(input),
      ...(asObject(input).is_background === true && { background: true }),
    }),
    write_file: (input) => write({ file_path: fileIn(input), content: asObject(input).content }),
    replace(input) {
      const { old_string, new_string, allow_multiple } = asObject(input);
      const [from, to] = [required("text to replace", old_string), required("new text", new_string)];
      return changeOf({
        format: "replace",
        path: fileIn(input),
        replacements: [{ from, to, all: allow_multiple === true }],
      });
    },
    read_file: (input) => ({ kind: "read", paths: [fileIn(input)] }),
    read_many_files: (input) => ({
      kind: "read",
      paths: asArray(asObject(input).include).flatMap((pattern) => asString(pattern) ?? []),
    }),
    // Its `dir_path` may name one file.
    grep_search: (input) => ({ kind: "tool", input: { ...asObject(input), path: asObject(input).dir_path } }),
  };
}

const RAN_TO_ITS_END = /^(?:<untrusted_context>\n)?Output: /;
const CUT_SHORT = /^(?:<untrusted_context>\n)?Command (?:was|is|moved) /;
const LAST_LINES = /(?:\n(?:Background PIDs: .*|Process Group PGID: \d+|<\/untrusted_context>)){0,9}$/;

/**
 * The exit code is only in the text for the model, in a line after the output that is left out for 0. A text in any
 * other form, such as a summary, says nothing.
 */
export function exitedWithZero(report: string): boolean | undefined {
  if (CUT_SHORT.test(report)) return false;
  if (!RAN_TO_ITS_END.test(report)) return undefined;
  return !/\n(?:Exit Code: -?[1-9]\d*|Signal: \w+)$/.test(report.slice(-2000).replace(LAST_LINES, ""));
}
