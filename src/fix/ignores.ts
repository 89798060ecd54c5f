import path from "node:path";
import type { Project } from "../config/project.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { decodeText, lineEndOf } from "../core/text.ts";
import { gitPaths } from "../git/run.ts";
import type { GuardContext } from "../guards/context.ts";
import { credentialKind, isEnvFile } from "../secrets/credential-files.ts";
import { secretFindings } from "../secrets/judge.ts";
import { entryOnDisk } from "../setup/draft.ts";
import type { Proposed } from "./repair.ts";

const IGNORE_FILE = ".gitignore";
/** By convention these belong to one machine. Others, such as `.env.test`, are often meant to be committed. */
const PERSONAL = /(?:^|\/)(?:\.env|\.env(?:\.[^/]+)?\.local|\.dev\.vars)$/;
const SAMPLES = /(?:^|\/)_*(?:tests?|specs?|e2e|fixtures?|testdata|examples?)_*\//i;

/** Has git ignore the files of secrets that the next `git add` would take along. For a tracked one it is too late. */
export function ignoreRepairs(context: GuardContext, covers: (file: string) => boolean): Proposed[] {
  const { project } = context;
  if (!project.repository) return [];
  const exposed = gitPaths(project.root, ["ls-files", "-z", "--others", "--exclude-standard"]).filter(
    (file) => isPrivate(file, context) && covers(file) && !isExempted(project, file),
  );
  if (exposed.length === 0) return [];

  const entry = entryOnDisk(path.join(project.root, IGNORE_FILE)) ?? { bytes: Buffer.of() };
  const saved = "bytes" in entry ? decodeText(entry.bytes) : undefined;
  if ("link" in entry || !saved || saved.encoding.startsWith("utf16")) {
    const reason = `git reads no ${IGNORE_FILE} that is a link or in UTF-16, so it cannot ignore ${exposed.join(", ")}`;
    return [{ kind: "ignore", file: IGNORE_FILE, reason }];
  }
  const lineEnd = lineEndOf(saved.text);
  const lines = exposed.map((file) => `/${file.replace(/[\\*?[\]]| $/g, "\\$&")}${lineEnd}`);
  const added = (saved.text === "" || saved.text.endsWith("\n") ? "" : lineEnd) + lines.join("");
  const bytes = Buffer.concat([entry.bytes, Buffer.from(added)]);
  return [{ kind: "ignore", file: IGNORE_FILE, what: `ignore ${exposed.join(", ")}`, bytes }];
}

function isPrivate(file: string, { project, config }: GuardContext): boolean {
  if (!credentialKind(file) || /[\r\n]/.test(file) || SAMPLES.test(file)) return false;
  if (isEnvFile(file) && PERSONAL.test(file)) return true;
  const after = attempt(() => readText(path.join(project.root, file)));
  return after !== undefined && secretFindings({ file, after }, config).length > 0;
}

/** A pattern that matches a file that is not ignored starts with `!`: someone wants it in git. */
function isExempted({ root }: Project, file: string): boolean {
  return attempt(() => gitPaths(root, ["check-ignore", "-z", "--verbose", "--stdin"], { input: file })) !== undefined;
}
