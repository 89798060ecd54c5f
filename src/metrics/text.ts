import path from "node:path";
import { messageOf, UserError } from "../core/errors.ts";
import { statOf, writeAtomically } from "../core/files.ts";
import { realPath } from "../core/paths.ts";
import type { Family, Sample } from "./families.ts";

/** The collector runs as a user of its own. */
const READABLE_BY_ALL = 0o644;

/** Prometheus's text format, version 0.0.4. */
export function metricsText(families: Family[]): string {
  const lines = families.flatMap(({ name, type, help, samples }) => [
    `# HELP ${name} ${help}`,
    `# TYPE ${name} ${type}`,
    ...samples.map(sampleLine),
  ]);
  return `${lines.join("\n")}\n`;
}

function sampleLine({ name, labels, value }: Sample): string {
  const escaped = (text: string): string => text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n");
  const pairs = Object.entries(labels).map(([key, text]) => `${key}="${escaped(text)}"`);
  return `${name}{${pairs.join(",")}} ${value}`;
}

/** A link is followed, and an existing file keeps its mode. */
export function writeMetricsFile(named: string, text: string): void {
  const file = realPath(path.resolve(named));
  const refuse = (cause: string): UserError => new UserError(`Cannot write the metrics to ${named}: ${cause}.`);
  // These lead to whatever the output was redirected to, which would be replaced.
  if (/^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(named)) throw refuse("it is a stream. Leave out --file to print them");
  const existing = statOf(file);
  if ((existing && !existing.isFile()) || /[\\/]$/.test(named)) {
    throw refuse("it is not a regular file. Name one that ends in .prom");
  }
  if (!statOf(path.dirname(file))?.isDirectory()) throw refuse(`there is no folder ${path.dirname(file)}`);
  try {
    writeAtomically(file, text, existing?.mode ?? READABLE_BY_ALL);
  } catch (error) {
    // What follows the comma names the temporary file.
    throw refuse(messageOf(error).replace(/,.*/s, ""));
  }
}
