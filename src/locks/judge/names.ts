import type { Node } from "../syntax/tree.ts";
import type { Binding } from "./bindings.ts";
import { controlsOf } from "./controls.ts";
import { ask, deny, gravest, type Objection, surplus } from "./objection.ts";
import { changes, type Place } from "./place.ts";
import { readsOf } from "./reads.ts";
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

const keyOf = ({ name, kind, meaning }: Binding): string => `${name} ${kind} ${meaning()}`;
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
  const touched = [...surplus(old, now, keyOf), ...surplus(now, old, keyOf)];
  if (touched.length === 0) return undefined;

  const tested = controlsOf(before.node, before.owner).flatMap(({ header }) => header);
  const reads = new Set([...readsOf(before.nodes, body), ...readsOf(tested)]);
  const names = new Set(touched.map(({ name }) => name).filter((name) => name !== "_" && reads.has(name)));
  const objections = [...names].map((name) => {
    const change = changeOf(name, before, after);
    return journey === "stayed" ? judgeChange(change, before.node) : judgeMove(change, journey);
  });
  return gravest(objections);
}

function changeOf(name: string, before: Place, after: Place): Change {
  const [old, now] = [bindingsOf(name, before), bindingsOf(name, after)];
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
  if (wasBound && !isBound && !/.[.[]|->/.test(name)) return deny(`removes or renames ${used}`);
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
