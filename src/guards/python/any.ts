import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { isFunction, partsOf } from "../nodes.ts";

const isAny = (type: SgNode | null): boolean => /^(\w+\.)?Any$/.test(type?.text() ?? "");
const INSPECTS = /\b(isinstance|hasattr|getattr|callable|type|repr|id)\(/;
const ASKS_WHAT_IT_IS = /\bif (not )?(\w+\.)?is_?(future|awaitable|coroutine|class|function|dataclass|iterable)\w*\(/;
const CODEC = /\breturn (json|pickle|msgpack)\.(dumps|loads)\((\w+\()?(\w+)[,)]/;

const signatureOf = (definition: SgNode): SgNode[] =>
  partsOf(definition.field("parameters")).filter((parameter) => !/^(\*|\/|self\b|cls\b)/.test(parameter.text()));

function isPublic(definition: SgNode, file: string): boolean {
  const owners = [definition, ...definition.ancestors().filter((node) => node.is("class_definition"))];
  return (
    !/(^|\/)_[a-z]|\.pyi$/.test(file) &&
    !definition.ancestors().some((node) => isFunction(node) || node.is("if_statement")) &&
    !owners.some((owner) => owner.field("name")?.text().startsWith("_"))
  );
}

/** Whether the body treats a parameter as having fields, items or elements, and so knows more than it declares. */
function assumesShape(body: SgNode, name: string): boolean {
  const holders = ["attribute", "subscript", "for_statement", "for_in_clause", "binary_operator"];
  return body
    .findAll({ rule: { kind: "identifier", regex: `^${name}$`, inside: { any: holders.map((kind) => ({ kind })) } } })
    .some((use) => !["attribute", "subscript"].some((field) => use.parent()?.field(field)?.id() === use.id()));
}

/** `Any` is the honest type of a function that stores, prints or inspects whatever it is given. */
function hidesKnownType(definition: SgNode, text: string): boolean {
  const body = definition.field("body");
  // A name that is defined again is an interface or an overload, and must fit every version.
  const isRedefined = text.split(`def ${definition.field("name")?.text()}(`).length > 2;
  if (!body || isRedefined || INSPECTS.test(body.text())) return false;
  const parameters = signatureOf(definition);
  const vague = parameters.filter((parameter) => isAny(parameter.field("type")));
  if (vague.some((parameter) => assumesShape(body, partsOf(parameter)[0]?.text() ?? ""))) return true;
  // A codec takes or gives whatever its caller chose.
  const encoded = CODEC.exec(body.text())?.[4];
  const isCodec = parameters.length === 1 && encoded !== undefined && partsOf(parameters[0])[0]?.text() === encoded;
  if (isCodec || ASKS_WHAT_IT_IS.test(body.text())) return false;
  // A method's signature is often set by the class that it extends.
  const owner = definition.ancestors().find((node) => node.is("class_definition"));
  const forwards = definition.field("parameters")?.text().includes("**");
  if (owner?.field("superclasses") || forwards) return false;
  const returnsAny = isAny(definition.field("return_type"));
  return owner ? returnsAny && vague.length > 0 : returnsAny || vague.length === parameters.length;
}

const hasAny = (definition: SgNode): boolean =>
  isAny(definition.field("return_type")) || signatureOf(definition).some((one) => isAny(one.field("type")));

export const anyForKnownType: Confirmer = (definition, { file, text }) =>
  hasAny(definition) && isPublic(definition, file) && hidesKnownType(definition, text);

export const otherPublicAny: Confirmer = (definition, source) =>
  isPublic(definition, source.file) && !anyForKnownType(definition, source);
