import { isNotebook } from "../../syntax/languages.ts";
import type { Confirmer } from "../extension.ts";
import { commentedOut } from "./commented-out.ts";
import { looksLikeDebugging } from "./debugging.ts";
import { homePath } from "./home-path.ts";
import { countLines } from "./length.ts";
import { linesUpTo } from "./nodes.ts";
import { placeholder } from "./placeholder.ts";
import { stub } from "./stub.ts";

const longFile: Confirmer = (_, { file, text, config }) => {
  const [lines, limit] = [countLines(text), config.limits.fileLines];
  return lines > limit && !isNotebook(file) && `This file has ${lines} lines, and the limit is ${limit}.`;
};

/** Whoever told their linter that a print is meant need not say it twice. */
const unwaivedPrint: Confirmer = (node, { text }) =>
  !/eslint-disable.{0,1000}no-console|noConsole|noqa: ?T20/.test(linesUpTo(node, text).join("\n"));

export const confirmers: Record<string, Confirmer> = {
  "commented-out": commentedOut,
  debugging: looksLikeDebugging,
  "home-path": homePath,
  "long-file": longFile,
  placeholder,
  stub,
  "unwaived-print": unwaivedPrint,
};
