import path from "node:path";
import type { Step } from "../harness/steps.ts";
import type { ToolCall, WireFormat } from "../models/model.ts";

type Launch = { command: string; args: string[]; env: Record<string, string> };

/** All that the harness knows about one client. */
export type Driver = {
  format: WireFormat;
  /** The tool calls that take one step. The outcome of the last is the outcome of the step. */
  calls(step: Exclude<Step, { kind: "tool" }>, root: string): ToolCall[];
  /** The flags that let the client act with nobody there to approve. */
  flags: string[];
  /** Points the client at the model, and returns the command that runs one prompt. */
  launch(modelUrl: string, home: string, flags: string[], prompt: string): Launch;
};

export const PLATFORM = `${process.platform}-${process.arch}`;

export const installed = (file: string) => path.join(import.meta.dirname, "../node_modules", file);
