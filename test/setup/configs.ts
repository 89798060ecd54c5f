import fc from "fast-check";

// Existing files as users keep them, for property-based tests of setup.

const style = fc.record({
  indent: fc.constantFrom("", "  ", "    ", "\t"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  finalLineEnd: fc.boolean(),
  encoding: fc.constantFrom("utf8", "utf8", "utf8 with a mark", "utf16le", "latin1"),
  comments: fc.boolean(),
  trailingCommas: fc.boolean(),
});

function save(text: string, { lineEnd, finalLineEnd, encoding }) {
  const whole = (text + (finalLineEnd ? "\n" : "")).replaceAll("\n", lineEnd);
  if (encoding === "utf8" || encoding === "latin1") return Buffer.from(whole, encoding);
  return Buffer.from(`\uFEFF${whole}`, encoding === "utf16le" ? encoding : "utf8");
}

function jsonFile(value: fc.Arbitrary<object>) {
  const filled = fc.tuple(value, style).map(([content, how]) => {
    let text = JSON.stringify(content, null, how.indent);
    if (how.trailingCommas) text = text.replace(/(?<![[{,])\n(?=\s*[\]}])/g, ",\n");
    if (how.comments)
      text = `// top\n${text.replace(/\n(?=\s*[\]}])/g, " // last, really\n").replace("{", "{/* first */")}`;
    return save(text, how);
  });
  return fc.oneof(
    { weight: 9, arbitrary: filled },
    { weight: 1, arbitrary: fc.constantFrom("", "\n", "{ }").map(Buffer.from) },
  );
}

const some = (fields: object) => fc.record(fields, { requiredKeys: [] });
const command = fc.constantFrom("./lint.sh", 'echo "café, ] }"');
const flat = fc.array(fc.record({ command }), { maxLength: 2 });
const groups = fc.array(
  fc.record({
    matcher: fc.constant("Bash"),
    hooks: fc.array(fc.record({ type: fc.constant("command"), command }), { maxLength: 2 }),
  }),
  { maxLength: 2 },
);
const events = some({ PreToolUse: groups, Stop: groups, Notification: groups });
const settings = some({
  model: fc.constant("opus"),
  hooks: events,
  statusLine: fc.record({ command }),
  env: fc.constant({}),
});

const markdown = fc
  .tuple(fc.array(fc.constantFrom("# Notes", "", "Café rules.", "- a list", "<!-- mine -->"), { maxLength: 5 }), style)
  .map(([lines, how]) => save(lines.join("\n"), how));

export const JSON_CONFIGS = {
  ".claude/settings.json": jsonFile(settings),
  ".claude/settings.local.json": jsonFile(settings),
  ".codex/hooks.json": jsonFile(some({ description: fc.constant("ours"), hooks: events })),
  ".cursor/hooks.json": jsonFile(
    some({ version: fc.constant(1), hooks: some({ preToolUse: flat, afterFileEdit: flat }) }),
  ),
  ".devin/hooks.v1.json": jsonFile(events),
  ".windsurf/hooks.json": jsonFile(some({ hooks: some({ pre_run_command: flat }) })),
};

const clineFiles = fc.oneof(
  some({ ".clinerules": markdown }),
  some({
    ".clinerules/mine.md": markdown,
    ".clinerules/hooks/PreToolUse": fc.constant(Buffer.from("#!/bin/sh\necho {}\n")),
  }),
);

export const existingProject = fc.record({
  files: fc
    .tuple(
      some({ ...JSON_CONFIGS, "CLAUDE.md": markdown, "AGENTS.md": markdown, ".windsurf/rules/mine.md": markdown }),
      clineFiles,
    )
    .map((parts) => Object.assign({}, ...parts)),
  emptyFolders: fc.subarray([".claude/rules", ".cursor", ".cline/plugins"]),
});
