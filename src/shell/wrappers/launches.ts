import type { Config } from "../../config/config.ts";
import { entryFor } from "../invocation.ts";
import { lazy } from "../lazy.ts";
import { UNKNOWN } from "../value.ts";
import { customLaunches } from "./custom.ts";
import { env } from "./env.ts";
import { git } from "./git.ts";
import { interpreterLaunches } from "./interpreters.ts";
import type { Launch, Wrapper } from "./launch.ts";
import { prefixLaunches } from "./prefix.ts";
import { evaluate, shell, source, su } from "./shells.ts";

const rare = lazy(() => import("./rare.ts"));
const windows = lazy(() => import("../windows/shells.ts"));

function loaded(name: keyof ReturnType<typeof rare>): Wrapper {
  return (invocation, contentOf) => rare()[name](invocation, contentOf);
}

/** The wrappers whose grammar is more than options followed by a command. */
const WRAPPERS: Record<string, Wrapper> = {
  sh: shell,
  bash: shell,
  dash: shell,
  ash: shell,
  zsh: shell,
  ksh: shell,
  mksh: shell,
  fish: shell,
  eval: evaluate,
  source,
  ".": source,
  su,
  runuser: su,
  env,
  xargs: loaded("xargs"),
  parallel: loaded("parallel"),
  find: loaded("find"),
  git,
  tmux: loaded("tmux"),
  screen: loaded("screen"),
  expect: loaded("expect"),
  socat: loaded("socat"),
  pwsh: (...run) => windows().powershell(...run),
  powershell: (...run) => windows().powershell(...run),
  cmd: (...run) => windows().cmd(...run),
  // As in `$SUDO rm …`, an unknown first word is mostly a wrapper or nothing at all.
  [UNKNOWN]: ({ args }) => [{ argv: args }],
};

/** What a program would run in its turn. */
export function launchesOf(config: Config, ...[invocation, contentOf]: Parameters<Wrapper>): Iterable<Launch> {
  return (
    entryFor(WRAPPERS, invocation.program)?.(invocation, contentOf) ??
    interpreterLaunches(invocation, contentOf) ??
    prefixLaunches(invocation) ??
    customLaunches(invocation, config.shell.wrappers)
  );
}
