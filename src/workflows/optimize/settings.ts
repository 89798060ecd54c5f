import { parseDocument } from "yaml";
import { z } from "zod";
import { mapping } from "../../config/schema-parts.ts";
import { attempt, UserError } from "../../core/errors.ts";
import { readText, statOf } from "../../core/files.ts";
import { lineAt, oneLine } from "../../core/text.ts";
import { AGENTS } from "../agent/client.ts";

const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const PART = /(?<!\d)(\d+(?:\.\d+)?) *(ms|s|m|h|d) */g;
const DURATION = "expected a duration with its unit, such as 15s, 30m or 1h30m.";

export const millisecondsIn = (duration: string): number =>
  [...duration.matchAll(PART)].reduce((sum, [, count, unit = ""]) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0);

const UNIT_WORD = /(?<=\d) *(?:(s)ec(?:ond)?|(m)in(?:ute)?|(h)(?:ou)?r|(d)ay)s?(?![a-z]) */gi;
const FLAG_WORDS = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

/** Reads text, as a flag gives it or a person writes it, as the value that it stands for. */
const spelled = <T extends z.ZodType>(read: (text: string) => unknown, type: T) =>
  z.preprocess((value) => (typeof value === "string" ? (read(value.trim()) ?? value) : value), type);
const numberIn = (text: string): number | undefined => (/^(?:\d*\.)?\d+$/.test(text) ? Number(text) : undefined);

/** In the short form, which is the one that an orchestrator reads. */
const shortened = (text: string): string =>
  text.replace(UNIT_WORD, "$1$2$3$4").replace(/(?<=\d) +(?=[a-z])|(?<=[a-z]) +/gi, "");

const duration = z.preprocess(
  (value) => (value === 0 || value === "0" ? "0s" : typeof value === "string" ? shortened(value.toLowerCase()) : value),
  z.string(DURATION).regex(new RegExp(`^(?:${PART.source})+$`), DURATION),
);
const span = duration.refine((text) => millisecondsIn(text) > 0, "expected a duration above 0.");
const count = spelled(numberIn, z.int("expected a whole number.").positive("expected a number above 0."));
const flag = spelled((text) => FLAG_WORDS.get(text.toLowerCase()), z.boolean("expected true or false."));
const dollars = spelled(
  (text) => numberIn(text.replace(/^\$/, "")),
  z.number("expected a number of dollars.").min(0, "expected 0 or more."),
);
const agent = spelled(
  (text) => (text === "claude" ? "claude-code" : text),
  z.enum(AGENTS, `expected ${AGENTS.join(" or ")}.`),
);

const schema = mapping({
  version: z.literal(1, "this vibelock reads version 1. Upgrade vibelock.").default(1),
  agent: agent.optional(),
  max_iterations: count.default(50),
  max_cost_usd: dollars.default(0),
  max_duration: span.default("6h"),
  consecutive_no_progress: count.default(3),
  stop_when_empty: flag.default(true),
  cooldown_duration: duration.default("15s"),
  worker_timeout: span.default("30m"),
  use_git_detection: flag.default(true),
});

export type Settings = z.infer<typeof schema>;
/** What flags set, by the keys of the file. */
export type Overrides = Partial<Record<keyof Settings, unknown>>;

const TEMPLATE = `# Read again before each round. A flag of \`vibelock optimize run\` overrides its key for that run.
version: 1
max_iterations: 50
max_cost_usd: 0 # 0 is no limit
max_duration: 6h
consecutive_no_progress: 3
stop_when_empty: true # false waits for new tasks
cooldown_duration: 15s
worker_timeout: 30m
use_git_detection: true # false lets a task be done without a change
`;

/** What a flag's `text` means for `key`, or why it will not do. */
export function settingIn(key: keyof Settings, text: string): { value: unknown; flaw?: string } {
  const { data, error } = schema.shape[key].safeParse(text);
  return { value: data, flaw: error?.issues[0]?.message };
}

export function readSettings(file: string, overrides: Overrides): Settings {
  const text = readText(file);
  if (text === undefined && statOf(file)) throw new UserError(`${file} is not a text file.`);
  const source = (text ?? "").replace(/\r\n?/g, "\n");
  const document = parseDocument(source, { prettyErrors: false, logLevel: "error" });
  const [error] = document.errors;
  if (error) throw new UserError(`${file}:${lineAt(source, error.pos[0])}: not valid YAML: ${oneLine(error.message)}`);
  const parsed = schema.safeParse(attempt(() => document.toJS() ?? {}));
  if (parsed.success) return schema.parse({ ...parsed.data, ...overrides });
  const problems = parsed.error.issues.map(({ path, message }) => [file, ...path, message].join(": "));
  throw new UserError(problems.join("\n"));
}

/** The file with `overrides` in it. The user's comments and other keys stay. */
export function settingsText(file: string, overrides: Overrides): string {
  const text = readText(file) ?? TEMPLATE;
  if (Object.keys(overrides).length === 0) return text;
  const document = parseDocument(text);
  for (const [key, value] of Object.entries(overrides)) document.set(key, value);
  return String(document);
}
