import { isDocumentation, isTest } from "../../contract/areas.ts";
import { UserError } from "../../core/errors.ts";
import { oneLine } from "../../core/text.ts";
import { MIGRATION, SUBJECTS } from "../../gate/risk/files.ts";
import { type Family, familyOf } from "../../gate/tests/code.ts";
import { wordsOf } from "../../guards/duplicates/names.ts";
import { plainTask, SIGNALS } from "./signals.ts";
import { type Size, sizeOf } from "./size.ts";
import { RESHAPING } from "./wording.ts";

export interface Route {
  agent: string;
  /** False if nothing pointed to it, and it is only the default. */
  matched: boolean;
  depth: Size["depth"];
  /** How many files the depth rests on. */
  size: number | null;
  /** Who should read the result, besides `agent`. */
  reviewers: string[];
  reasons: string[];
}

interface Choice {
  agent: string;
  reason: string;
}

const WIDE_REFACTOR = 5;
const SPECIALISTS = ["security-reviewer", "database-reviewer"];

const LANGUAGES: [Family, RegExp, string][] = [
  [
    "go",
    /\b(?:golang|goroutines?|go (?:build|vet|mod|code|module|package|service)|go\.(?:mod|sum))\b|(?<=\w )Go\b/,
    "go-reviewer",
  ],
  ["rust", /\b(?:rustc?|cargo|clippy|crate|E0\d{3})\b/i, "rust-reviewer"],
  ["python", /\b(?:python|django|flask|fastapi|mypy|pytest)\b/i, "python-reviewer"],
  ["javascript", /\b(?:typescript|javascript|react|tsc|TS\d{4}|webpack|vite|npm)\b/i, "typescript-reviewer"],
];

const isSensitive = (file: string): boolean =>
  wordsOf(file).some((word) => SUBJECTS.some(([, pattern]) => pattern.test(word)));
const isProduct = (file: string): boolean => !isTest(file) && !isDocumentation(file);

/** One such file is enough, or else all of them must be. */
const FILE_SIGNALS: [agent: string, what: string, needs: "some" | "every", fits: (file: string) => boolean][] = [
  [
    "database-reviewer",
    "a migration or schema",
    "some",
    (file) => isProduct(file) && (MIGRATION.test(file) || file.endsWith(".sql")),
  ],
  ["security-reviewer", "security-sensitive", "some", (file) => isProduct(file) && isSensitive(file)],
  ["e2e-runner", "an end-to-end test", "every", (file) => /(?:^|[/.])(?:e2e|cypress|playwright|cy)[/.]/.test(file)],
  ["tdd-guide", "a test", "every", isTest],
  ["doc-updater", "documentation", "every", (file) => isDocumentation(file) && !familyOf(file)],
];

/** The task's words decide, then the files. `usual` is the project's main language. */
export function route(sentence: string, files: string[], usual?: Family): Route {
  const task = plainTask(sentence);
  if (task === "") throw new UserError('Say what the task is: vibelock route "Fix the failing build"');
  const size = sizeOf(task, files);
  const language =
    LANGUAGES.find(([, pattern]) => pattern.test(task))?.[0] ??
    (files.some((file) => familyOf(file)) ? commonFamily(files) : usual);
  const reviewer = LANGUAGES.find(([family]) => family === language)?.[2] ?? "code-reviewer";

  const byWords = SIGNALS.flatMap(({ agent, means, pattern }): Choice[] => {
    const words = pattern.exec(task)?.[0];
    if (words === undefined) return [];
    const reason = `The task ${means} ("${oneLine(words, 60)}").`;
    if (pattern !== RESHAPING || size.count === null) return [{ agent, reason }];
    return size.count >= WIDE_REFACTOR
      ? [{ agent, reason: `${reason} It spans ${WIDE_REFACTOR} or more files.` }]
      : [
          {
            agent: "code-reviewer",
            reason: `${reason} Under ${WIDE_REFACTOR} files, make it yourself and have it reviewed.`,
          },
        ];
  });
  const byFiles = FILE_SIGNALS.flatMap(([agent, what, needs, fits]): Choice[] => {
    const file = files[needs](fits) ? files.find(fits) : undefined;
    return file === undefined
      ? []
      : [{ agent, reason: `${needs === "some" ? oneLine(file) : "Every file"} is ${what}.` }];
  });
  const fallback: Choice =
    size.depth === "interview"
      ? { agent: "planner", reason: "Nothing calls for a specialist, and a change this wide needs an order." }
      : { agent: "tdd-guide", reason: "Nothing calls for a specialist, so this is taken as a feature or a bug." };
  // A wide refactor is the cleaner's whatever it is about, and the specialists review it.
  const isWide = ({ agent }: Choice): boolean => agent === "refactor-cleaner" && (size.count ?? 0) >= WIDE_REFACTOR;
  const leading = SPECIALISTS.includes(byWords[0]?.agent ?? "") ? byWords.filter(isWide) : [];
  const [first = fallback, ...others] = [...leading, ...byWords, ...byFiles];

  const isGoBuild = first.agent === "build-error-resolver" && language === "go";
  const agent = isGoBuild ? "go-build-resolver" : first.agent === "code-reviewer" ? reviewer : first.agent;
  const changesCode = !["doc-updater", "architect", "planner"].includes(agent) || first === fallback;
  const concerns = others.filter((one) => changesCode && SPECIALISTS.includes(one.agent));
  return {
    agent,
    matched: first !== fallback,
    depth: size.depth,
    size: size.count,
    reviewers: [...new Set([...concerns.map((one) => one.agent), ...(changesCode ? [reviewer] : [])])].filter(
      (one) => one !== agent,
    ),
    reasons: [first.reason, ...concerns.map(({ reason }) => reason), size.reason],
  };
}

/** The language of more than half of the source files. */
export function commonFamily(files: string[]): Family | undefined {
  const families = files.flatMap((file) => familyOf(file) ?? []);
  return [...new Set(families)].find((one) => families.filter((other) => other === one).length * 2 > families.length);
}
