import type { SgNode } from "@ast-grep/napi";
import type { Confirmer, Source } from "../extension.ts";
import { functionAround, isFunction } from "../nodes.ts";

/** Whether the project's own linter was told, on this line, the one above or for the file, that this is meant. */
export function isWaived(node: SgNode, { text }: Source, lintRule: string): boolean {
  if (!text.includes(lintRule)) return false;
  const { line } = node.range().start;
  return text
    .split("\n", line + 1)
    .some((one, at) => one.includes(lintRule) && (at >= line - 1 || /(eslint-disable|biome-ignore-all) /.test(one)));
}

/** The compiler often cannot follow generic code, overloads or type guards, and there `any` is the usual way out. */
function isTypePlumbing(node: SgNode): boolean {
  if (node.field("type_parameters")) return true;
  // `AnyRouter` is a wildcard that every router has to fit.
  if (node.is("type_alias_declaration")) return /^Any[A-Z]/.test(node.field("name")?.text() ?? "");
  if (!isFunction(node)) return false;
  const previous = (node.parent()?.is("export_statement") ? node.parent() : node)?.prev();
  const signature = previous?.is("export_statement") ? previous.field("declaration") : previous;
  return /_signature$/.test(String(signature?.kind())) || / is /.test(node.field("return_type")?.text() ?? "");
}

const MANY_GENERICS = 5;
const genericFiles = new WeakMap<SgNode, boolean>();

/** In a module made of generics, the plain helpers and casts between them serve the same end. */
function isGenericFile(root: SgNode): boolean {
  const answer = genericFiles.get(root) ?? root.findAll({ rule: { kind: "type_parameters" } }).length >= MANY_GENERICS;
  genericFiles.set(root, answer);
  return answer;
}

/** A thrown value, a receiver, a value whose type the function tests, or a cast straight to a declared type. */
function canBeAnything(node: SgNode): boolean {
  if (node.is("as_expression"))
    return (
      /^(null|undefined) as/.test(node.text()) ||
      Boolean(node.parent()?.is("as_expression") || node.parent()?.field("type"))
    );
  const declaration = node
    .ancestors()
    .find((one) => one.is("type_annotation"))
    ?.parent();
  const name = /^(?:readonly )?(\w+)/.exec(declaration?.text() ?? "")?.[1] ?? "";
  if (/^(this|err|errors?|_\w*)$/.test(name)) return true;
  const isPredicate = /^_?is[A-Z]/.test(functionAround(node)?.field("name")?.text() ?? "");
  if (isPredicate && /^(value|thing|x)$/.test(name)) return true;
  return name !== "" && new RegExp(`typeof ${name}[ ;)]`).test(functionAround(node)?.text() ?? "");
}

/** An `any` that stands for data whose type could be written down. */
export const avoidableAny: Confirmer = (node, source) =>
  !/\.d\.[cm]?ts$/.test(source.file) &&
  !isGenericFile(source.root) &&
  !node.ancestors().some(isTypePlumbing) &&
  !canBeAnything(node) &&
  !isWaived(node, source, "no-explicit-any") &&
  !isWaived(node, source, "noExplicitAny");
