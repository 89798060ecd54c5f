import { asObject } from "../core/json.ts";

/** Every string in a tool's input, however deep, each after the name that it has there. */
export function textOfInput(input: unknown): string {
  const lines: string[] = [];
  const pending: [name: string, value: unknown][] = [["", input]];
  for (const [name, value] of pending) {
    if (typeof value === "string") lines.push(`${name}: ${value}`);
    else if (Array.isArray(value)) for (const item of value) pending.push([name, item]);
    else for (const entry of Object.entries(asObject(value))) pending.push(entry);
  }
  return lines.join("\n");
}

/** The files that a tool's input names, under the keys that file servers and search tools use. */
export function pathsOfInput(input: unknown): string[] {
  const { path, paths, file_path, filePath } = asObject(input);
  return [path, paths, file_path, filePath].flat().filter((value) => typeof value === "string");
}
