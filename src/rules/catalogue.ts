import { GUARD_FOLDERS, guardsFor, projectGuards } from "../guards/catalog.ts";
import type { GuardContext } from "../guards/context.ts";
import type { Guard, ProjectGuard } from "../guards/schema.ts";
import type { Language } from "../syntax/languages.ts";
import { loadRules } from "./source.ts";

/** Also the shape of each rule in `rules --json`. */
export interface RuleEntry {
  id: string;
  title: string;
  topic: string;
  text: string;
  /** The code guards that cite it. `language` is a folder of `guards/`. */
  guards: { language: string; severity: string; message: string }[];
}

/** Every code guard once, with its folder. */
export function codeGuards(ownGuards: GuardContext["ownGuards"]): (readonly [Guard | ProjectGuard, string])[] {
  const perFile = Object.entries(GUARD_FOLDERS).flatMap(([language, folder]) =>
    guardsFor(language as Language, ownGuards).map((guard) => [guard, folder] as const),
  );
  return [...new Map(perFile), ...projectGuards().map((guard) => [guard, "project"] as const)];
}

export function shippedRules(): Omit<RuleEntry, "guards">[] {
  return loadRules().topics.flatMap(({ name, body }) =>
    body
      .split(/^## /m)
      .slice(1)
      .map((section) => {
        const [heading = "", ...lines] = section.split("\n");
        const [id = "", ...title] = heading.split(" ");
        return { id, title: title.join(" "), topic: name, text: lines.join("\n").trim() };
      }),
  );
}

/** The rules that vibelock ships, then those of the user's own guards. */
export function ruleCatalogue(ownGuards: GuardContext["ownGuards"] = {}): RuleEntry[] {
  const guards = codeGuards(ownGuards);
  const own = Object.values(ownGuards)
    .flat()
    .map(({ id, message, fix }) => ({ id, title: message, topic: "your guards", text: fix }));
  const rules = [...shippedRules(), ...own].filter(
    ({ id }, at, all) => all.findIndex((other) => other.id === id) === at,
  );
  return rules.map((rule) => ({
    ...rule,
    guards: guards
      .filter(([{ id }]) => id === rule.id)
      .map(([{ severity, message }, language]) => ({ language, severity, message })),
  }));
}
