import type { Confirmer } from "../extension.ts";
import { linesUpTo } from "./nodes.ts";

const HOME = /^\w{0,2}#*["'`](?:\w+:\/{2,3})?(?:\/home\/|\/Users\/|[A-Za-z]:[\\/]+Users[\\/]+)(\w[\w. -]*)([\\/])?/;
/** Accounts that are the same on every machine or image that has them. */
const SHARED = /^(Shared|Public|Default|All Users|linuxbrew|runner|node|app|appuser|vscode|jovyan|web_user|site)$/;
/** `/home/feed/new` is as likely a page as a folder. */
const ROUTING = /\b(route|href|url|redirect|navigate)|\bto=|\.(get|post|put|patch|delete)\(\s*["'`]|\bHandle(Func)?\(/i;

export const homePath: Confirmer = (node, { text }) => {
  const literal = node.text();
  const [, account, separator] = HOME.exec(literal) ?? [];
  if (account === undefined || SHARED.test(account)) return false;
  const lead = linesUpTo(node, text)[1].slice(0, node.range().start.column + 1);
  if (/placeholder|example/i.test(lead)) return false;
  const mayBePage = literal.startsWith("/home/", 1);
  return !mayBePage || (separator !== undefined && !ROUTING.test(lead));
};
