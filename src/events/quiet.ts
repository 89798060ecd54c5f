import path from "node:path";
import { isMap, isNode, isScalar, isSeq, type Pair, parseDocument } from "yaml";
import { ownGuardIds } from "../config/own-guards.ts";
import { CONFIG_FILE, type Project } from "../config/project.ts";
import { ruleIds } from "../config/rule-ids.ts";
import { attempt } from "../core/errors.ts";
import { readText } from "../core/files.ts";
import { vibelockHome } from "../core/paths.ts";
import { lineAt } from "../core/text.ts";

/** An agent that keeps trying these is what they are for: locks, protected paths, secrets and the guards themselves. */
const NEVER_NOISE = /^(?:LOCK-\d+|PATH-01|CFG-01|SEC-02|SEC-13)$/;

/** How to turn a rule off, in the config as it now stands. */
export interface Quieting {
  file: string;
  /** Where `text` goes, as words that the file's name follows. */
  where: string;
  text: string;
}

/** Without a project, it is for the user's own config. `null` for a rule that should not or cannot be turned off. */
export function quietingOf(rule: string, project?: Project): Quieting | null {
  if (NEVER_NOISE.test(rule)) return null;
  const file = project ? path.join(project.root, CONFIG_FILE) : path.join(vibelockHome(), "config.yaml");
  const source = attempt(() => readText(file)) ?? "";
  const top = parseDocument(source).contents;
  const isKnown = [...ruleIds(), ...(project ? ownGuardIds(project) : [])].includes(rule);
  const edit = isKnown ? levelEdit(rule, top, source) : shellRuleEdit(rule, top);
  return edit ? { file: project ? CONFIG_FILE : file, ...edit } : null;
}

type Edit = Omit<Quieting, "file">;

/** A second `rules:`, or a second entry for the rule, would break the file. */
function levelEdit(rule: string, top: unknown, source: string): Edit | undefined {
  const rules = pairIn(top, "rules");
  const own = pairIn(rules?.value, rule);
  const isOverridden = itemsOf(pairIn(top, "overrides")).some((one) => isOn(pairIn(pairIn(one, "rules")?.value, rule)));
  const first = isOverridden ? `take ${rule} out of "overrides", and ` : "";
  const setting = `${rule}: off`;
  const startOf = (pair?: Pair): number => (isNode(pair?.key) ? (pair.key.range?.[0] ?? 0) : 0);
  if (own && !isOn(own))
    return isOverridden ? { where: `replace ${rule} under "overrides" in`, text: setting } : undefined;
  if (own)
    return { where: `${first}replace the entry for ${rule} on line ${lineAt(source, startOf(own))} of`, text: setting };
  if (isMap(rules?.value) && rules.value.flow) return { where: `${first}add after "rules: {" in`, text: `${setting},` };
  if (!rules && isMap(top) && top.flow)
    return { where: `${first}add after the first "{" in`, text: `rules: { ${setting} },` };
  if (!rules) return { where: `${first}add to the end of`, text: `rules:\n  ${setting}` };
  const sibling = isMap(rules.value) ? startOf(rules.value.items[0]) : undefined;
  const indent = sibling === undefined ? 2 : sibling - source.lastIndexOf("\n", sibling) - 1;
  return { where: `${first}add below the line "rules:" in`, text: `${" ".repeat(indent)}${setting}` };
}

/** The user's own rule for commands has its level in its entry. */
function shellRuleEdit(rule: string, top: unknown): Edit | undefined {
  const entry = itemsOf(pairIn(pairIn(top, "shell")?.value, "rules")).find(
    (one) => isMap(one) && one.get("id") === rule,
  );
  const level = pairIn(entry, "level");
  if (!entry || (level && !isOn(level))) return undefined;
  return { where: `set, in the entry for ${rule} under "shell" in`, text: "level: off" };
}

function pairIn(node: unknown, key: string): Pair | undefined {
  return isMap(node) ? node.items.find((pair) => isScalar(pair.key) && pair.key.value === key) : undefined;
}

function itemsOf(pair: Pair | undefined): unknown[] {
  return isSeq(pair?.value) ? pair.value.items : [];
}

function isOn(level: Pair | undefined): boolean {
  return level !== undefined && !(isScalar(level.value) && ["off", "note"].includes(String(level.value.value)));
}
