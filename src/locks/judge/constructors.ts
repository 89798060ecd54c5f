import { listed } from "../dialects/dialect.ts";
import { spell } from "../syntax/shape.ts";
import { once } from "../syntax/site.ts";
import { walk } from "../syntax/structure.ts";
import type { Node } from "../syntax/tree.ts";
import { assignedTo, type Binding } from "./bindings.ts";
import { targetsOf } from "./patterns.ts";

export function isConstructor(member: Node): boolean {
  const { constructors } = member.dialect;
  if (!constructors || !member.is("function")) return false;
  return listed(constructors, member.kind) || listed(constructors, member.field("name")?.text ?? "");
}

/** The fields to which a member of a class gives their first value, if it is a constructor. */
export function fieldsSetBy(member: Node): Binding[] {
  if (!isConstructor(member)) return [];
  const fields: Binding[] = [];
  walk(member, (node) => {
    for (const target of node.dialect.assigns?.[node.kind] === undefined ? [] : targetsOf(node)) {
      const value = once(() => assignedTo(target, node, member));
      for (const name of namesOf(target)) fields.push({ name, kind: "value", isLocal: false, isField: true, value });
    }
    return node === member || !node.is("function", "class");
  });
  return fields;
}

/** The names by which other methods read what is assigned to. */
function namesOf(target: Node): string[] {
  const { selves, bareMembers, declares } = target.dialect;
  if (target.kind === "instance_variable") return [target.text];
  const [object, , member] = target.children;
  const own = member && listed(selves, object?.text ?? "") ? spell(member) : undefined;
  // Where locals are declared, a bare name that is assigned to may be a field.
  const name = own ?? (bareMembers && declares && target.is("name") ? target.text : undefined);
  if (name === undefined) return [];
  return bareMembers ? [`.${name}`, name] : [`.${name}`];
}
