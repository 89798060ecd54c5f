import type { Site } from "../syntax/site.ts";
import { definitionIn, isControl } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { judgeArms } from "./arms.ts";
import { bindingsIn } from "./bindings.ts";
import { judgeEnclosure } from "./enclosure.ts";
import { judgeExits } from "./exits.ts";
import { type Journey, judgeNames } from "./names.ts";
import { gravest, type Objection } from "./objection.ts";
import { judgeOrder } from "./order.ts";
import { judgeOverrides } from "./overrides.ts";
import { changes, type Place, placeOf } from "./place.ts";
import { judgeShadows } from "./shadows.ts";
import { judgeSwitches } from "./switches.ts";

/** Objects if code that is itself unchanged would now run at other times, or mean something else. */
export function judgeSurroundings(old: Site, journey: Journey, nodes: Node[]): Objection | undefined {
  const [oldNode, node] = [mainOf(old.nodes), mainOf(nodes)];
  if (!oldNode || !node) return undefined;
  const enclosure = judgeEnclosure(oldNode, node, journey === "stayed");
  if (enclosure) return enclosure;

  const [before, after] = [placeOf(old.nodes, oldNode), placeOf(nodes, node)];
  const { gone, added } = changes(before.earlier, after.earlier);
  const exit = added.length > 0 ? judgeExits(gone, added) : undefined;
  const runs = runsInOrder(before) && (journey !== "moved" || before.owner !== undefined);
  return gravest([
    runs || exit?.decision === "deny" ? exit : undefined,
    runs ? judgeOrder(before, after) : undefined,
    judgeShadows(before, after),
    judgeSwitches(before, after),
    judgeArms(oldNode, node),
    judgeOverrides(oldNode, node),
    judgeNames(before, after, old.body, journey),
  ]);
}

function mainOf(nodes: Node[]): Node | undefined {
  return nodes.find((node) => !node.is("attribute")) ?? nodes[0];
}

/** A definition, a constant or a key outside any function may move about freely. */
function runsInOrder({ node, owner }: Place): boolean {
  if (owner) return true;
  if (node.is("entry") || definitionIn(node)) return false;
  return isControl(node) || node.is("call") || bindingsIn(node).length === 0;
}
