import type { Change, GateFinding, Inspector } from "./change.ts";

/** Runs every inspector. A file that nests deeper than the stack is named and left out, and the rest is still judged. */
export async function inspectAll(inspectors: Inspector[], change: Change): Promise<GateFinding[]> {
  const found: GateFinding[] = [];
  const tooDeep = new Set<string>();
  for (const inspect of inspectors) {
    const findings = await unlessTooDeep(inspect, change);
    found.push(...(findings ?? []));
    if (findings) continue;
    const files = [];
    for (const one of change.files) {
      if (await unlessTooDeep(inspect, { ...change, files: [one] })) files.push(one);
      else tooDeep.add(one.file);
    }
    found.push(...(await inspect({ ...change, files })));
  }
  return [...found, ...[...tooDeep].map(unread)];
}

async function unlessTooDeep(inspect: Inspector, change: Change): Promise<GateFinding[] | undefined> {
  try {
    return await inspect(change);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function unread(file: string): GateFinding {
  const message = "This file is nested too deeply for the gate to judge all of it.";
  return { rule: "RISK-02", severity: "warning", file, line: 1, column: 1, message, fix: "Review it by hand." };
}
