import { entryFor, type Invocation } from "../shell/invocation.ts";

// A program added here must also match `MAY_CHECK` in the stop-guard handler, or it is never recorded.

const TEST_RUNNERS = "vitest jest mocha ava pytest py.test tox nox rspec phpunit pest ctest gotestsum".split(" ");
const COMPILERS = "tsc tsgo vue-tsc svelte-check mypy pyright ninja msbuild xcodebuild".split(" ");
const TASK_RUNNERS = "npm pnpm yarn bun deno turbo nx make just task rake composer hatch pdm poe mise".split(" ");
/** Such as `test`, `test:unit` and `web:build`. */
const TASK = /(?:^|:)(?:tests?|spec|e2e|build|compile|check|type-?check|verify)(?:$|[:_-])/;
const SCRIPT = /(?:^|\/)(?:run[-_]?)?(?:tests?|build|check)\.\w+$|[._]test\.\w+$|(?:^|\/)test_\w+\.py$/;
const INTERPRETER = /^(?:node|tsx|python[\d.]*|py|ruby|sh|bash)$/;

const GRADLE = ["test", "build", "check", "assemble"];
const MAVEN = ["test", "verify", "package", "compile", "install"];
const SUBCOMMANDS: Record<string, string[]> = {
  cargo: ["test", "t", "nextest", "build", "b", "check", "c", "clippy"],
  go: ["test", "build", "vet"],
  dbt: ["test", "build", "compile"],
  playwright: ["test"],
  cypress: ["run"],
  cmake: ["--build"],
  gradle: GRADLE,
  gradlew: GRADLE,
  mvn: MAVEN,
  mvnw: MAVEN,
  mix: ["test", "compile"],
  ...Object.fromEntries(
    "dotnet swift zig bazel flutter dart rails sbt next vite astro ng"
      .split(" ")
      .map((name) => [name, ["test", "build"]]),
  ),
};

const RUNS_NOTHING = /^(?:-h|--help|--version|--init|--dry-run|--co|--collect-only|--?list|--listTests|--showConfig)$/;
const MANAGES_PACKAGES = ["install", "i", "add", "remove", "uninstall", "view", "info", "why", "help", "ls"];

/** Whether this runs tests or compiles the code. A linter or a formatter does neither. */
export function isCheck({ program, file, args }: Invocation): boolean {
  if (args.some((arg) => RUNS_NOTHING.test(arg))) return false;
  const operands = args.filter((arg) => !arg.startsWith("-"));
  const [first = ""] = operands;
  if (TEST_RUNNERS.includes(program) || COMPILERS.includes(program) || SCRIPT.test(file)) return first !== "list";
  if (program === "make" && args.includes("-n")) return false;
  if (program === "make" && ["", "all"].includes(first)) return true;
  if (TASK_RUNNERS.includes(program)) {
    if (MANAGES_PACKAGES.includes(first)) return false;
    const isTool = (word: string): boolean => TEST_RUNNERS.includes(word) || COMPILERS.includes(word);
    return first === "t" || operands.some((word) => TASK.test(word) || isTool(word));
  }
  if (INTERPRETER.test(program)) {
    const runsModule = args.includes("-m") && /^(?:pytest|unittest|mypy|build|compileall|py_compile|tox)$/.test(first);
    const isDjango = first.endsWith("manage.py") && operands[1] === "test";
    return runsModule || isDjango || args.includes("--test") || SCRIPT.test(first);
  }
  return entryFor(SUBCOMMANDS, program)?.some((name) => args.includes(name)) ?? false;
}
