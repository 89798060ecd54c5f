import { surplus } from "../../core/surplus.ts";
import type { Node } from "../syntax/tree.ts";
import type { Binding } from "./bindings.ts";
import { isConstructor } from "./constructors.ts";
import { controlsOf } from "./controls.ts";
import { ask, deny, gravest, type Objection } from "./objection.ts";
import { changes, type Place } from "./place.ts";
import { readsOf } from "./reads.ts";
import { mayFeed, sourcesOf, type Use, usesOf } from "./uses.ts";
import { meaningOf } from "./values.ts";
import { bindingsAt, bindingsOf, visibleFrom } from "./visible.ts";

/** How the locked code came to be in another file, if it did: alone, or with the whole of its file. */
export type Journey = "stayed" | "moved" | "renamed";

/** What became of the bindings of one name. */
interface Change {
  name: string;
  gone: Binding[];
  added: Binding[];
  wasBound: boolean;
  isBound: boolean;
}

const whole = (binding: Binding): string => meaningOf(binding, [[]]);
const has = (bindings: Binding[], kind: Binding["kind"]): boolean => bindings.some((one) => one.kind === kind);

/** Objects if a name that locked code reads, or that its conditions read, no longer means what it did. */
export function judgeNames(
  before: Place,
  after: Place,
  body: Node | undefined,
  journey: Journey,
): Objection | undefined {
  const statements = changes(visibleFrom(before), visibleFrom(after));
  const [old, now] = [bindingsAt(before, statements.gone), bindingsAt(after, statements.added)];
  const touched = [...surplus(old, now, whole), ...surplus(now, old, whole)];
  // A constructor's own parameters and locals may feed a field.
  const isSetUpAnew = statements.gone.some(isConstructor);
  if (touched.length === 0 && !isSetUpAnew) return undefined;

  const tested = controlsOf(before.node, before.owner).flatMap(({ header }) => header);
  const reads = [readsOf(before.nodes, (node) => node === body), readsOf(tested, () => false)];
  const uses = usesOf(reads, before, after);
  const names = new Set(touched.map(({ name }) => name).filter((name) => name !== "_"));
  const judge = (use: Use): Objection | undefined => {
    if (!names.has(use.name) && !(isSetUpAnew && use.before !== before)) return undefined;
    return journey === "stayed" ? judgeChange(changeOf(use), before.node) : judgeMove(changeOf(use), journey);
  };
  const direct = gravest(uses.map(judge));
  if (direct || journey !== "stayed" || !(isSetUpAnew || mayFeed(names, before, statements.gone))) return direct;
  const source = sourcesOf(uses).find(judge);
  return source && ask(`changes \`${source.name.replace(/^\./, "")}\`, on which a value in the locked code depends`);
}

function changeOf({ name, paths, before, after }: Use): Change {
  const [old, now] = [bindingsOf(name, before), bindingsOf(name, after)];
  const keyOf = (binding: Binding): string => meaningOf(binding, paths);
  // Importing the same thing twice is the same as once.
  const only = (these: Binding[], those: Binding[]): Binding[] =>
    surplus(these, those, keyOf).filter((one) => one.kind !== "import" || !those.map(keyOf).includes(keyOf(one)));
  return { name, gone: only(old, now), added: only(now, old), wasBound: old.length > 0, isBound: now.length > 0 };
}

function judgeChange({ name, gone, added, wasBound, isBound }: Change, { dialect }: Node): Objection | undefined {
  const isMember = name.startsWith(".");
  const used = `\`${name.slice(isMember ? 1 : 0)}\`, which the locked code uses`;
  const lost = gone.find(({ kind }) => kind !== "value");
  // A new local hides what is outside its function, which is still there.
  const isHidden = added.some(({ isLocal }) => isLocal) && lost?.isLocal === false;
  // An overload may go while another stays.
  if (lost && !isHidden && (added.length > 0 || !isBound))
    return deny(`removes or replaces the ${lost.kind} of ${used}`);
  // A field that leaves its constructor may be set in any other method.
  const wasDeclared = wasBound && !gone.every(({ isField }) => isField);
  if (wasDeclared && !isBound && !/.[.[]|->/.test(name)) return deny(`removes or renames ${used}`);
  // A field or a method may be declared for a member that was already in use. Go has one method name on many types.
  if (isMember && (!wasBound || !dialect.selves)) return undefined;
  if (has(added, "value") || (has(gone, "value") && !added.length)) return ask(`changes the value of ${used}`);
  if (added.length === 0 || dialect.overloads) return undefined;
  if (wasBound) return deny(`shadows ${used}`);
  return has(added, "definition") ? ask(`gives a new meaning to ${used}`) : undefined;
}

/** In another file, import paths differ, and what was defined beside the code may be imported. */
function judgeMove({ name, gone, added, isBound }: Change, journey: Journey): Objection | undefined {
  const used = `\`${name}\`, which the locked code uses`;
  if (journey === "renamed" && !isBound && has(gone, "import")) return deny(`removes the import of ${used}`);
  return has(added, "value") && !has(gone, "import") ? ask(`changes the value of ${used}`) : undefined;
}
