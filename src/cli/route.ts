import type { Command } from "commander";
import { listFiles } from "../check/files.ts";
import { redactSecrets } from "../secrets/redact.ts";
import { reachOf } from "../workflows/preflight/reach.ts";
import { changedFiles, filesNamedIn } from "../workflows/route/files.ts";
import { commonFamily, route } from "../workflows/route/route.ts";
import { type ProjectOptions, projectOf, withProjectOption } from "./options.ts";
import { colors, print } from "./output.ts";
import { printRedacted, shown } from "./redacted.ts";

interface Options extends ProjectOptions {
  files?: string[];
  changes: boolean;
  json?: boolean;
}

const DEPTHS = {
  direct: "make the change directly",
  preflight: "run /vibelock:preflight first",
  interview: "run /vibelock:interview first",
};
const MOST_FILES = 6;

export function registerRoute(program: Command): void {
  withProjectOption(program.command("route"))
    .description("name the subagent and the depth of process for a task")
    .argument("<task...>", "what is to be done")
    .option("--files <paths...>", "the files that it will change (default: the uncommitted ones)")
    .option("--no-changes", "leave the uncommitted files out")
    .option("--json", "print the result as JSON")
    .showHelpAfterError('The task comes first: vibelock route "Fix the failing build" --files a.ts b.ts')
    .action(show);
}

function show(words: string[], options: Options): void {
  const project = projectOf(options);
  // Before a reason quotes a piece of it.
  const task = redactSecrets(words.join(" "));
  const changed = options.changes && !options.files ? changedFiles(project) : [];
  const given = options.files ? reachOf(project, options.files, process.cwd()).all : [];
  const files = [...new Set([...filesNamedIn(task, project), ...given, ...changed])];
  const result = route(task, files, commonFamily(listFiles(project, [project.root])));
  if (changed.length > 0) result.reasons.push("Uncommitted files count. If they are other work, pass --no-changes.");
  if (options.json) printRedacted({ ...result, files });
  else {
    const more = files.length > MOST_FILES ? ` and ${files.length - MOST_FILES} more` : "";
    const rows = [
      ["Subagent", result.agent],
      ["Depth", `${result.depth}: ${DEPTHS[result.depth]}`],
      ["Review", result.reviewers.join(", ")],
      ["Files", files.slice(0, MOST_FILES).join(", ") + more],
      ...result.reasons.map((reason, at) => [at === 0 ? "Why" : "", reason]),
    ];
    for (const [label = "", text] of rows) if (text) print(colors.dim(label.padEnd(10)) + shown(text));
  }
}
