/** A kind of work, and the wording that shows it. */
export interface Signal {
  agent: string;
  /** Ends a sentence that starts "The task". */
  means: string;
  pattern: RegExp;
}

/** Each part is a pattern between word boundaries, in which `~` stands for up to four words. */
const anyOf = (...parts: string[]): RegExp =>
  new RegExp(`(?<!\\w)(?:${parts.join("|").replaceAll(" ~ ", "(?: \\S+){0,4}? ")})(?!\\w)`, "i");

const BROKEN = "(?:fail\\w*|errors?|broke\\w*|breaks?|red|complain\\w*|unhappy|rejects?|says|reports?|crash\\w*)";
const BUILDER = String.raw`(?:(?<!^)builds?|building|compil\w+|tsc|type-?check\w*|mypy|pyright|rustc|clippy|cargo check|go (?:build|vet|mod)|webpack|vite|esbuild|rollup|bundler|linker|gradle|maven|javac|gcc|clang|lint(?:er)?|eslint)`;
const PROSE =
  "(?:readme|changelog|docs|documentation|docstrings?|jsdoc|rustdoc|godoc|doc comments?|release notes|tutorial|guide|manual)";
const TEST = "(?:tests?|specs?)";

export const REFACTOR = "refactor-cleaner";

/** Reshaping code, as opposed to deleting or merging it. Only a wide one needs the cleaner. */
export const RESHAPING = anyOf(
  String.raw`refactor\w*|restructur\w+|reorgani[sz]\w+|renam(?:e|ing)|^(?:simplify|inline|untangle|decouple|modulari[sz]e)`,
  "(?:extract|split|break up|move|pull) ~ (?:into|out of|out into) ~ (?:modules?|files?|functions?|helpers?|class(?:es)?|packages?|components?|hooks?)",
);

/** The first that fits wins. What is to be written (docs, a plan, tests) comes before the subject that it is about. */
export const SIGNALS: Signal[] = [
  {
    agent: "build-error-resolver",
    means: "is about a broken build",
    pattern: anyOf(
      `${BUILDER}:? ~ ${BROKEN}|^build (?:is |has |keeps )?${BROKEN}|(?:broken|broke|breaks?|failing|fails?|red|fix|repair) (?:(?:at|on|in|to|the|our|a|ci|\\w+tion|release|docker) ){0,3}(?:build|compil\\w+|type-?check\\w*)`,
      "(?:n't|not|cannot|no longer|wont|stopped) (?:compil\\w+|build(?:ing)?|type-?check|link)|(?:type|typescript|syntax|linker|import) errors?|get ~ (?:compiling|building|to compile)",
      String.raw`TS\d{4,5}|E0\d{3}|cannot find (?:module|name|symbol|package|crate)|module not found|undefined reference|unresolved import|borrow checker|is not assignable to|go\.sum|import cycle not allowed|(?:declared|imported) and not used`,
    ),
  },
  {
    agent: "doc-updater",
    means: "is about documentation",
    pattern: anyOf(
      `^(?:document|(?:update|write|rewrite|add|fix|correct|improve|refresh|translate|draft|proofread|review)(?: (?!and|for|to|that|with)\\S+){0,3} ${PROSE}(?! (?:page|site|search|button|link|mode|override)))|(?:in|to) (?:the |our )?(?:\\S+ )?${PROSE}(?:\\.md)?\\.?$|^(?:the |our )?(?:\\S+ )?${PROSE} (?:is|are|still|says?|mentions?|needs?)`,
    ),
  },
  {
    agent: "architect",
    means: "asks for a design decision",
    pattern: anyOf(
      "^(?:(?:re)?design(?! ~ (?:page|screen|button|logo|form|icon|table|schema))|architect|should we|how should|where should|(?:decide|choose) (?:between|whether|how|where|on))|architectur\\w+|trade-?offs?|(?:module|service) boundar\\w+|ADR",
    ),
  },
  {
    agent: "planner",
    means: "asks for a plan",
    pattern: anyOf(
      "^(?:plan|outline|scope out)|(?:make|write|draft|create|need|with) an? (?:\\w+ )?plan (?:for|to)|break ~ (?:down|into (?:steps|tasks))|roadmap|milestones",
    ),
  },
  {
    agent: "e2e-runner",
    means: "is about end-to-end tests",
    pattern: anyOf(
      `e2e|end[- ]to[- ]end(?! encrypt\\w*)|playwright|cypress|selenium|puppeteer|(?:browser|ui|smoke|acceptance) ${TEST}|user journeys?`,
    ),
  },
  {
    agent: "tdd-guide",
    means: "is about tests",
    pattern: anyOf(
      `^(?:write|add|fix|create|update|repair)(?: (?!and|for|to|that|with)\\S+){0,3} ${TEST}|${TEST} ~ (?:fail\\w*|broke\\w*|flak\\w+|red|times? out)|(?:failing|flaky|broken|unit|integration|regression) ${TEST}|^test|coverage|tdd|test[- ]first|pytest|jest|vitest`,
    ),
  },
  {
    agent: "security-reviewer",
    means: "touches security",
    pattern: anyOf(
      String.raw`security|(?:in)?secure(?:ly)?|vulnerab\w+|exploit\w*|attack\w*|CVE-[\d-]+|owasp|xss|csrf|ssrf|idor|xxe|rce|cors|csp|(?:sql|command|shell|code|html|prompt|template|header) injection|(?:path|directory) traversal|open redirect|privilege\w*|brute[- ]force`,
      String.raw`auth[nz]?|(?:un)?authenticat\w+|(?:un)?authori[sz]\w+|oauth2?|oidc|saml|sso|jwts?|2fa|mfa|rbac|access control|permissions?|passwords?|credentials?|secrets?|(?:api|private|signing|access) keys?|(?:access|refresh|session|bearer|api|reset) tokens?|session cookies?|(?:en|de)crypt\w*|sanitiz\w+|sanitis\w+|tls`,
    ),
  },
  {
    agent: "database-reviewer",
    means: "touches the database",
    pattern: anyOf(
      String.raw`migrations?(?! (?:from|to|guide))|database|db|sql|postgres\w*|mysql|sqlite|mongo\w*|prisma|alembic|flyway|liquibase|foreign keys?|primary keys?|n\+1|backfill\w*|query plan|slow quer(?:y|ies)|(?:unique|not[- ]null) constraint`,
      String.raw`index(?:es)? (?:on|to|for) ~ (?:table|column|\w+[._]\w+)|(?:drop|alter|truncate|partition) ~ (?:table|column)|columns? ~ table(?! (?:component|view|widget|header|ui))|migrate ~ (?:schema|tables?|data|rows)`,
    ),
  },
  {
    agent: REFACTOR,
    means: "is a clean-up",
    pattern: anyOf(
      String.raw`dead code|(?:unused|unreachable|obsolete) \w+|de-?dup\w* ~ (?:code|logic|helpers?|functions?)|duplicated? (?:\w+ )?(?:code|logic|helpers?|functions?)|duplication|copy-?pasted?|(?:merge|unify) ~ (?:copies|duplicates)|^(?:consolidate|clean ?up|tidy)|without changing (?:\w+ )?behaviou?r`,
    ),
  },
  { agent: REFACTOR, means: "is a refactor", pattern: RESHAPING },
  {
    agent: "code-reviewer",
    means: "asks for a review",
    pattern: anyOf(
      "^(?:review|audit|critique|look (?:over|through)|go over|sanity[- ]check)|code review|(?:check|look at) (?:my|this|these|the) (?:\\w+ )?(?:changes?|diff|pr|pull request|patch|commits?|branch)|second (?:opinion|pair of eyes)",
    ),
  },
];

export const SWEEPING = anyOf(
  "everywhere|(?:project|repo|codebase|app)[- ]wide|(?:across|throughout) (?:the|our|all)|(?:whole|entire) (?:app\\w*|project|repo\\w*|code ?base|backend|frontend)|(?:all|every)(?: the| our)? (?:files?|modules?|packages?|services?|components?|endpoints?)",
);

/** Without the courtesies, so that `^` is the task's verb. */
export const plainTask = (task: string): string =>
  task
    .replace(/\s+/g, " ")
    .replaceAll("’", "'")
    .trim()
    .replace(
      /^(?:(?:please|(?:can|could|would) you|(?:i|we) (?:need|want|have) (?:you )?to|help me(?: to)?|let's),? )+/i,
      "",
    );
