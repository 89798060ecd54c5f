/** One alternative a line or a `|`, each between word boundaries. ` ~ ` stands for up to four words. */
function anyOf(lines: TemplateStringsArray, ...parts: string[]): RegExp {
  const alternatives = String.raw(lines, ...parts)
    .trim()
    .split(/(?<!\s)\s*\n\s*/);
  return new RegExp(`(?<!\\w)(?:${alternatives.join("|").replaceAll(" ~ ", "(?: \\S+){0,4}? ")})(?!\\w)`, "i");
}

const BROKEN =
  "(?:fail\\w*|errors?|warnings?|broke\\w*|breaks?|red|complain\\w*|unhappy|rejects?|says|reports?|crash\\w*|dies|blows up|chokes|throws|hangs|exits|cannot|can't|won't)";
const BUILDER =
  "(?:(?<!^)builds?|compil\\w+|tsc|type-?check\\w*|mypy|pyright|rustc|clippy|cargo check|go mod|vet|webpack|vite|esbuild|rollup|babel|bundler|linker|gradle|maven|cmake|javac|gcc|clang|lint(?:er)?|eslint|(?:npm|pip|yarn|pnpm) install)";
const PROSE =
  "(?:readme|changelog|contributing|docs|documentation|docstrings?|jsdoc|rustdoc|godoc|doc comments?|release notes|tutorial|guide|runbook|wiki|quick ?start|api reference|(?:usage|code) examples?|(?:install\\w*|setup) instructions|(?:the|user) manual)(?:\\.md)?";
const TEST = "(?:tests?|specs?)";
/** The few words between a verb and its object. */
const OWN = "(?: (?!(?:and|for|to|that|with|when|so) )\\S+){0,3}";
const IDENTIFIER = "\\S*\\w[._]\\w+\\S*";

export const BROKEN_BUILD = anyOf`
  ${BUILDER}:? ~ ${BROKEN}|^build (?:is |has |keeps )?${BROKEN}(?! (?:pages?|handl\w+|messages?|states?|for))
  (?:broken|broke|breaks?|failing|fails?|red|fix|repair|unbreak) (?:(?:at|on|in|to|during|the|our|a|ci|production|release|docker|windows|linux) ){0,3}(?:build|compil\w+|type-?check\w*|lint)
  (?:\w+n't|not|cannot|no longer|wont|stopped|refuses to|fail\w* to) (?:even )?(?:compil\w+|build(?:ing)?|type-?check)
  (?:type|typescript|syntax|linker|import|lifetime) errors?|get ~ (?:compiling|building|to compile|to build)
  TS\d{4,5}|E0\d{3}|(?:ModuleNotFound|Import|Syntax|Indentation)Error|ERESOLVE|peer dependenc\w+ conflicts?
  (?:cannot|can't|could not|failed to) (?:find|resolve) (?:module|name|symbol|package|crate|import|dependenc\w+)|module not found
  undefined (?:reference|symbols?)|unresolved (?:import|external)|is not assignable to|does not exist on type|has no exported member
  implicitly has an|mismatched types|borrow checker|does not live long enough|moved value|trait bound|cannot borrow
  go\.sum|import cycle|circular imports?|(?:declared|imported) (?:and|but) not used|\.go:\d+:\d+|\S+\.go:\d+:\d+`;

export const DOCUMENTATION = anyOf`
  ^(?:document|(?:update|write|rewrite|add|fix|correct|improve|refresh|translate|draft|proofread|review|generate|create)${OWN} ${PROSE}(?! (?:viewer|search|button|link|mode)))
  (?:in|to) (?:the |our )?(?:\S+ )?${PROSE}\.?$|^(?:the |our )?(?:\S+ )?${PROSE} (?:\w+ )?(?:is|are|still|says?|mentions?|needs?|lacks?|shows?|refers?|do\w*n't)
  undocumented|^(?:add|write|improve) (?:\w+ )?comments (?:to|for|in) ~ (?:api|code|functions?|modules?|class(?:es)?)`;

export const PLANNING = anyOf`
  ^(?:plan|outline|scope out|estimate|sequence)|(?:make|write|draft|create|need|with|give me|prepare) an? (?:\S+ ){0,2}plan (?:for|to)
  break ~ (?:down|into (?:\w+ )?(?:steps|tasks|tickets|phases))|(?:implementation|rollout|phased) plan|step[- ]by[- ]step|(?:what|which) (?:steps|order)|roadmap|into milestones`;

export const DESIGN = anyOf`
  ^(?:design(?! ~ (?:page|screen|button|logo|form|icon|table|schema))|(?:re-?)?architect|rethink|should (?:we|this|i)|(?:how|where) should)
  (?:decide|choose|pick) (?:between|whether|how|where|on)|(?:best|right) (?:way|approach) to (?:structure|organi[sz]e|model|design|split|scale)
  architectur\w+|trade-?offs?|pros and cons|(?:module|service|domain) boundar\w+|system design|ADR|^(?!(?:is|are|do|does|can|why|what) )\S+ ~ (?:or|vs\.?|versus) [^?]{1,60}\?$`;

export const END_TO_END = anyOf`
  e2e|end[- ]to[- ]end(?! encrypt\w*)|playwright|cypress|selenium|puppeteer|webdriver\w*|testcafe|detox|appium|user journeys?
  (?:browser|ui|smoke|acceptance|visual|visual regression|screenshot) ${TEST}|(?:test|automate)\w* ~ (?:in|with) an? (?:real |headless )?browser`;

export const TESTS = anyOf`
  ^(?:write|add|fix|create|update|repair)${OWN} ${TEST}|${TEST} ~ (?:fail\w*|broke\w*|flak\w+|red|times? out)|^test|untested
  (?:failing|flaky|broken|unit|integration|regression|no|missing) ${TEST}|coverage|tdd|test[- ]first|pytest|jest|vitest`;

export const CLEAN_UP = anyOf`
  dead code|(?:unused|unreachable|obsolete) (?:\w+ )?(?:code|exports?|imports?|files?|functions?|helpers?|variables?|dependenc\w+|modules?|components?|flags?|css|types?)
  (?:remove|delete|get rid of|prune) .{0,60}(?:nobody|no one|nothing|no longer|never|not) (?:use[sd]|call(?:s|ed)|imports?)|(?:remove|delete|prune) ~ (?:deprecated|commented[- ]out|leftover)
  (?:de-?dup\w*|duplicated?) ~ (?:code|logic|helpers?|functions?)|duplication|copy[- ]?pasted|(?:merge|unify) ~ (?:copies|duplicates)|do the same thing
  ^(?:consolidate|dry up|tidy|clean ?up(?! .*\b(?:when|after|on|before|every)\b))|tech(?:nical)? debt|without changing (?:\w+ )?behaviou?r`;

export const SECURITY = anyOf`
  security|(?:in)?secure(?:ly)?|harden\w*|vulnerab\w+|exploit\w*|attack\w*|malicious|untrusted|spoof\w*|tamper\w*|hijack\w*|forge[dr]?y?|impersonat\w+
  CVE-[\d-]+|GHSA|owasp|pen ?test\w*|threat model|(?:npm|cargo|pip|yarn)[- ]audit|xss|csrf|ssrf|idor|xxe|rce|redos|cors|csp|hsts|clickjack\w*
  (?:sql|command|shell|code|html|prompt|template|header) injection|(?:path|directory) traversal|escape the ~ (?:directory|folder|sandbox)|open redirect|prototype pollution
  auth[nz]?|(?:un)?authenticat\w+|(?:un)?authori[sz]\w+|oauth2?|oidc|saml|sso|jwts?|2fa|mfa|two[- ]factor|passkeys?|brute[- ]force|rate[- ]limit\w* ~ (?:login|sign[- ]?in)
  rbac|access control|role[- ]based|permissions?|privilege\w*|only (?:admins?|owners?)|non-admins?|(?:other|another) (?:people|user|tenant|customer)s?'s?|without (?:logging|signing|being logged) in
  passwords?|credentials?|secrets?|(?:api|private|signing|access|aws|ssh) keys?|(?:access|refresh|session|bearer|api|reset) tokens?
  sessions? ~ (?:logout|expir\w+|fixation)|session cookies?|httponly|samesite|(?:verify|validate|check) ~ signatures? ~ (?:webhooks?|requests?|tokens?)|webhook signatures?
  (?:en|de)crypt\w*|saniti[sz]\w+|tls|hmac|pii|card numbers?|(?:personal|sensitive) data`;

export const DATABASE = anyOf`
  migrations?(?! (?:from|to|guide))|database|db|sql|postgres\w*|mysql|mariadb|sqlite|mongo\w*|dynamodb|prisma|drizzle|alembic|flyway|liquibase|orm|sqlalchemy
  (?:foreign|primary) keys?|n\+1|backfill\w*|query plan|explain analyze|(?:table|seq\w*) scans?|stored procedures?|materiali[sz]ed views?|isolation level|row[- ]level|shard\w*
  (?:slow|optimi[sz]e|speed up) ~ (?:quer(?:y|ies)|joins?)|quer(?:y|ies) ~ (?:slow|takes|times out)|deadlock\w* ~ (?:\w+ )?(?:transactions?|rows?|tables?)
  (?:unique|not[- ]null|check) constraint|(?:composite|partial|unique|missing) index|index(?:es)? (?:on|to|for) ~ (?:table|column|${IDENTIFIER})
  (?:drop|alter|truncate|partition|(?:de)?normali[sz]e) ~ (?:table|column)|columns? ~ table(?! (?:component|view|widget|header|ui))
  ${IDENTIFIER} (?:column|table)|nullable|connection pool|(?:change|alter|update|design|migrate) (?:the |our |a )?(?:schema|tables|rows)`;

/** As opposed to deleting or merging code. */
export const RESHAPING = anyOf`
  refactor\w*|restructur\w+|reorgani[sz]\w+|^(?:rename|simplify|inline|untangle|decouple|modulari[sz]e|factor out)
  ^(?:extract|split|break up|move|pull) .{0,60}(?:into|out of) ~ (?:modules?|files?|functions?|helpers?|class(?:es)?|packages?|components?|hooks?)`;

export const REVIEW = anyOf`
  ^(?:review|audit|critique|look (?:over|through)|go over|sanity[- ]check|double[- ]check)|code review|second (?:opinion|pair of eyes)|ready to merge
  (?:check|look at|wrong with|feedback on|(?:bugs|problems|issues) in|think of) (?:my|this|these|the) (?:\w+ )?(?:changes?|diff|pr|pull request|patch|commits?|branch)`;

export const SWEEPING = anyOf`
  everywhere|(?:project|repo|codebase|app)[- ]wide|(?:across|throughout) (?:the |our )?(?:app|project|repo|code ?base|monorepo)
  (?:whole|entire) (?:app\w*|project|repo\w*|code ?base|backend|frontend)|(?:all|every)(?: the| our)? (?:modules?|packages?|services?|components?|endpoints?|call sites?)`;
