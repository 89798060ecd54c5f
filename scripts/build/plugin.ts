import fs from "node:fs";
import path from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { claudeCodeShelf } from "../../src/hosts/claude-code/commands.ts";
import { configFolder } from "../../src/hosts/claude-code/files.ts";
import { hookEntries } from "../../src/hosts/claude-code/install.ts";
import { PLUGIN } from "../../src/hosts/claude-code/plugin.ts";
import { hookGroup, TIMEOUT } from "../../src/hosts/installer.ts";
import { loadPrompts } from "../../src/prompts/source.ts";
import { loadRules } from "../../src/rules/source.ts";
import { shCommand } from "../../src/setup/hook-command.ts";
import { fillTemplate } from "../../src/setup/launchers.ts";
import { SERVER_LAUNCH, SERVER_NAME } from "../../src/setup/mcp-command.ts";
import { userScope } from "../../src/setup/scope.ts";
import { quoteWords } from "../../src/shell/quote.ts";

/** Text by path in the plugin. */
type Files = Record<string, string>;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The Claude Code plugin, in a folder that is also its marketplace. */
export function buildPlugin(dist: string): void {
  for (const [name, text] of Object.entries({ ...manifests(), ...hooks(), ...rules(), ...prompts() })) {
    const file = path.join(dist, PLUGIN.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

function manifests(): Files {
  const { name, version, description, license, keywords } = manifest;
  const [author, plugins] = [{ name }, [{ name, description, source: "./" }]];
  return {
    ".claude-plugin/plugin.json": json({ name, version, description, author, license, keywords }),
    ".claude-plugin/marketplace.json": json({ name, description, owner: author, plugins }),
    ".mcp.json": json({ mcpServers: { [SERVER_NAME]: SERVER_LAUNCH.sh } }),
  };
}

function hooks(): Files {
  const entries = hookEntries(shCommand({ source: PLUGIN.source, noticeKey: "systemMessage", isRunBySh: true }));
  const groups = Object.fromEntries(Object.entries(entries).map(([event, group]) => [event, [group]]));
  groups.SessionStart?.push(hookGroup({ command: 'sh "$CLAUDE_PLUGIN_ROOT/hooks/rules.sh"' }, TIMEOUT.before));
  return { "hooks/hooks.json": json({ hooks: groups }) };
}

/** Claude Code loads no rules from a plugin, so a hook prints the index. */
function rules(): Files {
  const { index, topics } = loadRules();
  const text = index("\0/rules/");
  const [heading = ""] = text.split("\n");
  const quoted = (piece: string): string => quoteWords([piece]);
  const values = { heading: quoted(heading), index: text.split("\0").map(quoted).join('"$CLAUDE_PLUGIN_ROOT"') };
  return {
    "hooks/rules.sh": fillTemplate("plugin-rules.sh", values),
    ...Object.fromEntries(topics.map(({ name, body }) => [`rules/${name}.md`, body])),
  };
}

/** The plugin's name is the prefix of all that it holds, so the `/vl:` aliases have no place in it. */
function prompts(): Files {
  const { commands, subagents } = loadPrompts();
  const scope = userScope();
  const shelf = claudeCodeShelf(scope, { commands: commands.filter(({ isAlias }) => !isAlias), subagents });
  const nameOf = (file: string): string =>
    path
      .relative(configFolder(scope), file)
      .replaceAll(path.sep, "/")
      .replace(`commands/${manifest.name}/`, "commands/");
  const files = Object.fromEntries(shelf.map((file) => [nameOf(file.path), file.text]));
  // A skill can be typed too, and would share its name with the command.
  for (const { name } of commands) if (`skills/${name}/SKILL.md` in files) delete files[`commands/${name}.md`];
  return files;
}
