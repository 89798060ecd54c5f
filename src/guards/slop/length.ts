import type { ProjectCheck } from "../extension.ts";

const INSTRUCTION_FILE = /(^|\/)(CLAUDE|AGENTS|GEMINI|copilot-instructions)\.md$|^\.(cursor|windsurf|cline)rules$/;
const INSTRUCTION_LINES = 200;

export function countLines(text: string): number {
  return text.split("\n").length - (text.endsWith("\n") ? 1 : 0);
}

export const longInstructions: ProjectCheck = (index, focus) =>
  focus.files
    .filter((file) => INSTRUCTION_FILE.test(file))
    .flatMap((file) => {
      const lines = countLines(index.read(file) ?? "");
      const message = `This file has ${lines} lines, and agents follow instructions less well beyond ${INSTRUCTION_LINES}.`;
      return lines > INSTRUCTION_LINES ? { file, line: 1, column: 1, key: "length", message } : [];
    });
