// What names say about code. Each pattern is tried on lower-case words: `requireAdmin` is "require admin".

const says =
  (pattern: RegExp) =>
  (name: string): boolean =>
    pattern.test(
      name
        .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4")
        .replace(/[^a-zA-Z\d]+/g, " ")
        .trim()
        .toLowerCase(),
    );

const ACCESS =
  "auth[nz]?|authenticat\\w+|authori[sz]\\w+|admins?|superuser|staff|(?<!mode )perms?|permissions?|permitted|privileges?|roles?|owner(ship)?|login|logged in|signed in|csrf|xsrf|acl|rbac|jwt|api key|credentials?|password";
const DEMANDS = "require[sd]?|ensure|assert|check|verify|validate|enforce|must|guard";

export const lastName = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

export const isAboutAccess = says(new RegExp(`\\b(${ACCESS}|allowed|access|signature(?! (args|kw|param))|can)\\b`));

export const isDenial = says(/\b(forbidden|unauthori[sz]ed|(permission|access) (denied|error)|40[13])\b/);

/** A call that is there to refuse: `requireAdmin`, `validate_order`. */
export const isCheckName = says(
  new RegExp(
    `^((${DEMANDS})\\b|(authori[sz]e|authenticate)\\b|(raise|throw|abort|deny) (if|unless|for)\\b|invariant$)`,
  ),
);

/** A decorator or a middleware that keeps callers out. */
export const isGateName = says(
  new RegExp(
    `\\b(${ACCESS}|use guards|protect(ed)?|secured|restrict(ed)?|(rate ?)limit(er)?|throttle|user passes test|current (active )?user)\\b|^(${DEMANDS}) .*\\b(token|user|session|scopes?|access|signature)\\b`,
  ),
);

/** What lifts a check, though it is named after one: `csrf_exempt`. */
export const isWaiverName = says(
  /\b(exempt|allow any|allow anonymous|(skip|no|disable) auth\w*|not required)\b|^public$/,
);

/** Who or what gets special treatment. */
export const isAboutPrivilege = (code: string): boolean => namesPrivilege(code.replace(PATTERN_TEST, " "));
/** A pattern's `test` says nothing of a test environment. */
const PATTERN_TEST = /\.test\(|\. test (?=[\w"])/g;
const namesPrivilege = says(
  /\b(admin|superuser|staff|role|bypass|skip|debug|dev|development|test|testing|env|environ|getenv|internal|trusted|vip|premium|whitelist(ed)?|allowlist(ed)?|exempt|override|insecure|localhost|demo|is root|email|username|user id)\b/,
);

export const isLogging = says(
  /\b(log|logs|logger|logging|console|warnings|e?print(ln|f)?|debugf?|trace|tracing|warnf?|info)\b/,
);

/** A predicate whose `true` lets something through, and one whose `true` stops it. */
export const isGranting = says(
  /^(can|may|allow(s|ed)?|verify|validate|authori[sz]e)\b|^(is|has|check)\b.*\b(valid|allowed|authori[sz]ed|authenticated|permitted|permissions?|perms?|access|admin|owner|eligible|safe|role|api key|password|signature)\b|\b(allowed|permitted)$/,
);
export const isRefusing = says(
  /^(is|has|should)\b.*\b(invalid|blocked|banned|denied|forbidden|expired|locked|revoked|unsafe|exceeded)\b|^should (reject|block|deny)\b/,
);

/** Narrower than access: a test of who is asking. */
export const isPermission = says(
  /\b(is (admin|staff|superuser|owner|authenticated|authori[sz]ed|logged in)|has (perms?|permissions?|role|access)|user (can|role|admin))\b/,
);

/** Tests of the language's version go when support for an old one does. */
export const isAboutPlatform = says(/\b(version info|py\d+k?|type checking)\b/);

/** Of calls that start with "check", many only look: `checkForUpdates`. */
export const isMereLook = (name: string): boolean =>
  says(/^(check|ensure)\b/)(name) &&
  !isGateName(name) &&
  !says(/\b(valid\w*|limits?|quota|bounds?|balance|funds|inputs?|args|range|size|length|not|allowed)\b/)(name);

/** A function whose job is to say yes or no. */
export const isNamedAsCheck = (name: string): boolean =>
  [isCheckName, isGranting, isRefusing, isGateName].some((says) => says(name));
