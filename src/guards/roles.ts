import { rememberingLast } from "../core/remember.ts";
import { isNotebook } from "../syntax/languages.ts";

/** What a file is for. A guard names the roles that it leaves alone. */
export const ROLES = ["test", "example", "script", "notebook", "build-script"] as const;
export type Role = (typeof ROLES)[number];

const anyOf = (...patterns: RegExp[]) => ({
  test: rememberingLast((text) => patterns.some((pattern) => pattern.test(text))),
});

const TEST_PATH = anyOf(
  /(^|\/)(__)?(tests?|specs?|e2e|cypress|fixtures?|mocks?|testdata|testing|bench(es|marks?)?)(__)?\//i,
  /(^|\/)(conftest|tests?|setupTests|test[-_]?(utils?|helpers?|support))(\.\w+$|\/)/i,
  /(^|\/)test[-_][^/]*$|[._-](tests?|spec|test-d|bench|cy|e2e)(\.\w+$|\/)/,
);
const TEST_CODE = /^#!\[cfg\(test\)\]/m;

const EXAMPLE_PATH = anyOf(/(^|\/)_?(examples?|samples?|demos?|playground)\/|^docs?\/|\.(stories|example)\.\w+$/i);

const SCRIPT_PATH = anyOf(
  /(^|\/)(scripts?|bin|cli|cmd|commands|reporters|migrations|\.github)\/|^(tools|tasks)\//i,
  /(^|[/._-])(cli|logger|logging|log|reporter|repl)\.\w+$/i,
  /(^|\/)(__main__\.py|(setup|manage|noxfile|fabfile)\.py|(gulpfile|gruntfile|postinstall|seed)\.\w+)$/i,
  /\.config\.[cm]?[jt]s$/,
);
const SCRIPT_CODE = anyOf(
  /^#!(?!\[)/,
  /\b(process|sys|Bun)\.argv\b|\bDeno\.args\b|\brequire\.main ===? module\b|\bimport\.meta\.main\b/,
  /^[ \t]*(import|from) (argparse|optparse|getopt|click|typer|fire|docopt|cmd)\b/m,
  /^(from \S+ import .*\bprint\b|def print\()/m,
  /(from |require\()["'](node:)?(commander|yargs|cac|meow|minimist|inquirer|chalk|picocolors|ora|readline)["'/]/,
);
const MAIN_BLOCK = /^if __name__ *== *["']__main__["']/m;
/** A web application often ends in a main block too, and what its handlers print reaches no user. */
const WEB_FRAMEWORK = /^(import|from) (flask|fastapi|django|starlette|aiohttp|tornado|sanic|bottle)\b/m;

const TESTS: Record<Role, (file: string, text: string) => boolean> = {
  test: (file, text) => TEST_PATH.test(file) || TEST_CODE.test(text),
  example: (file) => EXAMPLE_PATH.test(file),
  script: (file, text) =>
    SCRIPT_PATH.test(file) || SCRIPT_CODE.test(text) || (MAIN_BLOCK.test(text) && !WEB_FRAMEWORK.test(text)),
  notebook: isNotebook,
  "build-script": (file, text) =>
    (/(^|\/)build\.rs$/.test(file) && !/(^|\/)src\//.test(file)) || /^\/\/go:build ignore\b/m.test(text),
};

export function hasRole(role: Role, file: string, text: string): boolean {
  return TESTS[role](file, text);
}
