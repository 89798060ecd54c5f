import type { SgNode } from "@ast-grep/napi";
import type { Confirmer } from "../extension.ts";
import { argumentsOf, functionAround, targetOf, wordsIn } from "../nodes.ts";
import { dynamicCode } from "./dynamic-code.ts";
import { builtHtml, isFromOutside, outsideHtml, rawHtml, shellInjection, sqlInjection } from "./injection.ts";

const PASSWORD = /passw(or)?d|passphrase|\bpwd?\b/i;

/** MD5 and SHA-1 are fine for checksums and cache keys. */
const hashedPassword: Confirmer = (call, { text, root }) => {
  const ancestors = call.ancestors();
  // The breach look-up prescribes SHA-1, and a class named after its algorithm is there to read old hashes.
  const owner = ancestors.find((node) => String(node.kind()).startsWith("class_"))?.field("name");
  if (text.includes("pwned") || /md5|sha1/i.test(owner?.text() ?? "")) return false;
  const end = ancestors.findIndex(
    (node) => !/^(call|attribute|(call|member)_expression|expression_list)$/.test(String(node.kind())),
  );
  if (PASSWORD.test((ancestors[end - 1] ?? call).text())) return true;
  const hasher = ancestors[end] && targetOf(ancestors[end])?.text();
  const feeds = (line: string) => /update|Write/.test(line) && wordsIn(line).includes(hasher ?? " ");
  return (functionAround(call) ?? root)
    .text()
    .split("\n")
    .some((line) => feeds(line) && PASSWORD.test(line));
};

/** A module that also writes the format is taken to read back its own data, as a cache does. */
const foreignPickle: Confirmer = (call, source) =>
  !(/(ickle|dill|marshal)\.(dump|encode)/.test(source.text) || readsOwnFile(call)) ||
  isFromOutside(argumentsOf(call)[0], source);

/** A file that the program picks itself, as opposed to one that its caller names. */
function readsOwnFile(call: SgNode): boolean {
  const around = call.ancestors();
  const opened = /\bopen\((\w+)/.exec(
    around
      .find((node) => node.is("with_statement"))
      ?.child(1)
      ?.text() ?? "",
  )?.[1];
  const parameters = around
    .find((node) => node.is("function_definition"))
    ?.field("parameters")
    ?.text();
  if (opened === undefined || parameters === undefined) return false;
  return opened === "self" || !parameters.split(/\W+/).includes(opened);
}

/** These read all four languages. */
export const confirmers: Record<string, Confirmer> = {
  "sql-injection": sqlInjection,
  "shell-injection": shellInjection,
  "raw-html": rawHtml,
  "outside-html": outsideHtml,
  "built-html": builtHtml,
  "dynamic-code": dynamicCode,
  "hashed-password": hashedPassword,
  "foreign-pickle": foreignPickle,
  "own-pickle": (call, source) => !foreignPickle(call, source),
};
