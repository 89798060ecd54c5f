import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from "yaml";
import type { z } from "zod";
import { messageOf } from "../core/errors.ts";
import { asArray, asObject } from "../core/json.ts";
import { CONFIG_LIMIT } from "../core/limits.ts";
import { oneLine } from "../core/text.ts";
import { type Config, DEFAULT_CONFIG } from "./config.ts";
import { CONFIG_VERSION, type ConfigFile, configSchema, configSchemaFor } from "./schema.ts";

export interface ConfigSource {
  /** How problems name the file. */
  name: string;
  text: string;
}

export interface LoadedConfig {
  config: Config;
  /** Each reads `file:line: what is wrong`. */
  problems: string[];
}

/** Validates and merges config files; later ones win. */
export function parseConfig(sources: ConfigSource[], ownIds: string[] = []): LoadedConfig {
  const parsed = sources.map((source) => parseFile(source, ownIds));
  const files = parsed.map(({ settings }) => settings);
  const config: Config = {
    rules: Object.assign({}, ...files.map(({ rules }) => rules)),
    overrides: files.flatMap(({ overrides }) => overrides ?? []),
    ignore: files.flatMap(({ ignore }) => ignore ?? []),
    shell: {
      wrappers: files.flatMap(({ shell }) => shell?.wrappers ?? []),
      rules: files.flatMap(({ shell }) => shell?.rules ?? []),
    },
    secrets: { allow: files.flatMap(({ secrets }) => secrets?.allow ?? []) },
    layers: files.findLast(({ layers }) => layers)?.layers ?? [],
    limits: Object.assign({}, DEFAULT_CONFIG.limits, ...files.map(({ limits }) => limits)),
    protectedPaths: files.flatMap(({ protectedPaths }) => protectedPaths ?? []),
    memory: files.findLast(({ memory }) => memory)?.memory ?? DEFAULT_CONFIG.memory,
    commands: Object.assign({}, ...files.map(({ commands }) => commands)),
    git: Object.assign({}, DEFAULT_CONFIG.git, ...files.map(({ git }) => git)),
    afterEdit: files.flatMap(({ afterEdit }) => afterEdit ?? []),
    requireTests: files.flatMap(({ requireTests }) => requireTests ?? []),
    suggestSkills: files.flatMap(({ suggestSkills }) => suggestSkills ?? []).at(-1) ?? DEFAULT_CONFIG.suggestSkills,
    gate: Object.assign({}, DEFAULT_CONFIG.gate, ...files.map(({ gate }) => gate), {
      weights: Object.assign({}, DEFAULT_CONFIG.gate.weights, ...files.map(({ gate }) => gate?.weights)),
    }),
  };
  return { config, problems: parsed.flatMap(({ problems }) => problems) };
}

function parseFile({ name, text }: ConfigSource, ownIds: string[]): { settings: ConfigFile; problems: string[] } {
  if (text.length > CONFIG_LIMIT)
    return { settings: {}, problems: [`${name}:1: not read, as it is over ${CONFIG_LIMIT / 1024} KB.`] };
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, "\n"), { lineCounter, prettyErrors: false, logLevel: "error" });
  const at = (offset: number, message: string) =>
    `${name}:${lineCounter.linePos(offset).line}: ${oneLine(message, 400)}`;

  // Later syntax errors mostly follow from the first. Warnings count: an unquoted `!glob` is read as a tag.
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const why = error.message.includes("call stack") ? "it is nested too deeply." : error.message;
    return { settings: {}, problems: [at(error.pos[0], `not valid YAML: ${why}`)] };
  }
  let data: unknown;
  try {
    data = document.toJS() ?? {};
  } catch (error) {
    const hint = messageOf(error).includes("alias count")
      ? "Use fewer aliases."
      : 'A glob that starts with "*" needs quotes.';
    return { settings: {}, problems: [at(firstAlias(document), `not valid YAML: ${messageOf(error)}. ${hint}`)] };
  }

  const { version } = asObject(data);
  if (typeof version === "number" && version > CONFIG_VERSION) {
    const message = `version ${version} is newer than this vibelock reads (${CONFIG_VERSION}). Upgrade vibelock.`;
    return { settings: {}, problems: [at(offsetOf(document, ["version"]), message)] };
  }

  const result = configSchemaFor(ownIds).safeParse(data);
  if (result.success) return { settings: result.data, problems: [] };
  const problems = result.error.issues
    .flatMap(explain)
    .map(({ path, message }) => ({ offset: offsetOf(document, path), message }))
    .sort((a, b) => a.offset - b.offset);
  return { settings: strictParts(data), problems: problems.map(({ offset, message }) => at(offset, message)) };
}

function explain(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string }[] {
  if (issue.code === "unrecognized_keys") {
    const messages = issue.message.split("\n");
    return issue.keys.map((key, at) => ({ path: [...issue.path, key], message: messages[at] ?? issue.message }));
  }
  const key = issue.path.filter((step) => typeof step === "string").join(".");
  return [{ path: issue.path, message: key ? `${key}: ${issue.message}` : issue.message }];
}

/** Where the key or item at `path` starts, or else the nearest thing around it. */
function offsetOf(document: Document, path: PropertyKey[]): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === path.at(-1))?.key
    : document.getIn(path, true);
  return (isNode(node) ? node.range?.[0] : undefined) ?? offsetOf(document, path.slice(0, -1));
}

function firstAlias(document: Document): number {
  const offsets: number[] = [];
  visit(document, { Alias: (_, alias) => void (alias.resolve(document) ?? offsets.push(alias.range?.[0] ?? 0)) });
  return offsets[0] ?? 0;
}

/** A file with a mistake cannot loosen anything, but a typo should not undo what it tightens. */
function strictParts(data: unknown): ConfigFile {
  const { rules, shell, protectedPaths, memory, requireTests } = asObject(data);
  const refused = Object.entries(asObject(rules)).filter(([, level]) => level === "error" || level === "deny");
  return {
    rules: Object.fromEntries(refused.map(([id]) => [id, "error"])),
    shell: {
      wrappers: asArray(asObject(shell).wrappers).filter((name) => typeof name === "string"),
      rules: asArray(asObject(shell).rules).flatMap(
        (rule) => configSchema.safeParse({ shell: { rules: [rule] } }).data?.shell?.rules ?? [],
      ),
    },
    protectedPaths: asArray(protectedPaths).flatMap(
      (glob) => configSchema.safeParse({ protectedPaths: [glob] }).data?.protectedPaths ?? [],
    ),
    requireTests: asArray(requireTests).flatMap(
      (entry) => configSchema.safeParse({ requireTests: [entry] }).data?.requireTests ?? [],
    ),
    memory: memory === "block" ? memory : undefined,
  };
}
