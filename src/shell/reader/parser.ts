import type { ParsedScript, SyntaxNode } from "unbash";
import { lazy } from "../lazy.ts";
import { parsePlain } from "./plain.ts";

const unbash = lazy(() => import("unbash"));

export function parseScript(script: string): ParsedScript {
  return parsePlain(script) ?? unbash().parse(script);
}

export function forEachChild(node: SyntaxNode, visit: (child: SyntaxNode) => void): void {
  unbash().forEachChild(node, visit);
}
