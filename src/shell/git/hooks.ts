import { type Environment, entryFor } from "../invocation.ts";

/** The subcommands that run a hook which can refuse, or that sign. */
export const CHECKED_SUBCOMMANDS = "commit push merge pull rebase am cherry-pick revert commit-tree".split(" ");

const isSet = (value: string): boolean => value !== "";
const isOff = (value: string): boolean => value === "0" || value === "false";
const isOn = (value: string): boolean => isSet(value) && !isOff(value);

/** The variables by which hook managers are told to stand down. */
const SWITCHES: Record<string, (value: string) => boolean> = {
  HUSKY: isOff,
  HUSKY_SKIP_HOOKS: isOn,
  LEFTHOOK: isOff,
  LEFTHOOK_EXCLUDE: isSet,
  SKIP: isSet,
  PREK_SKIP: isSet,
  OVERCOMMIT_DISABLE: isOn,
  SKIP_SIMPLE_GIT_HOOKS: isOn,
};

/** The name of a variable in `env` that turns hooks off. */
export function hookSwitchIn(env: Environment): string | undefined {
  return [...env].find(([name, value]) => entryFor(SWITCHES, name)?.(value))?.[0];
}
