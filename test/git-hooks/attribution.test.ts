import { expect, test } from "vitest";
import { attributionObjections } from "../../src/git-hooks/attribution.ts";

test.each([
  "Co-Authored-By: Claude Opus 4.5 (1M context) <noreply@anthropic.com>",
  "co-authored-by: Cursor Agent <cursoragent@cursor.com>\r",
  "Co-authored-by: Copilot <175728472+Copilot@users.noreply.github.com>",
  "Co-authored-by: Codex <noreply@openai.com>",
  "Assisted-by: ChatGPT",
  "🤖 Generated with [Claude Code](https://claude.com/claude-code)",
])("refuses %j", (line) => expect(attributionObjections(`Fix\n\n${line}\nMore\n`)).toHaveLength(1));

test.each([
  "Co-authored-by: Claude Monet <claude@example.com>",
  "Co-authored-by: Claude <claude@example.com>",
  "Co-authored-by: Devin <1+devin@users.noreply.github.com>",
  "Co-authored-by: Patsy Cline <patsy@anthropic.com>",
  "Co-authored-by: dependabot[bot] <1+dependabot[bot]@users.noreply.github.com>",
  "# Co-authored-by: Claude <noreply@anthropic.com>",
  "Generated with protoc",
  "Created by Claude Shannon",
  "Files generated with Claude Code are now skipped.",
])("accepts %j", (line) => expect(attributionObjections(`Fix\n\n${line}\n`)).toEqual([]));
