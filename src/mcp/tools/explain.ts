import { loadConfig } from "../../config/load.ts";
import { explainSubject } from "../../hooks/explain.ts";
import { defineTool, longText } from "../tool.ts";

export const explain = defineTool({
  name: "vibelock_explain",
  title: "Explain a rule or a command",
  description:
    "Give the text of a rule, or say whether the hooks would pass, warn of, ask about or deny a shell command, why, and what to do instead. The command is not run.",
  input: { subject: longText.min(1).max(50_000).describe("A rule ID, such as GIT-02, or a shell command.") },
  effect: "reads",
  async run({ subject }, project) {
    const { config, problems } = await loadConfig(project);
    const configProblems = problems.length > 0 ? problems : undefined;
    const explained = await explainSubject(subject, { project, config, cwd: project.root });
    if ("rule" in explained) return { ...explained, configProblems };
    // The reading has variables and patterns filled in, and so could tell of what lies outside the project.
    return { verdict: explained.verdict, objections: explained.objections, configProblems };
  },
});
