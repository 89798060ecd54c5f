import { z } from "zod";
import type { Project } from "../config/project.ts";

export interface Tool<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** Starts with `vibelock_`, as some hosts put every server's tools in one list. */
  name: `vibelock_${string}`;
  title: string;
  description: string;
  input: Shape;
  /** `adds` only ever adds or tightens. `runs` may start the user's commands, which can do anything. */
  effect: "reads" | "adds" | "runs";
  /** A `UserError` becomes a tool error. */
  run(input: z.infer<z.ZodObject<Shape>>, project: Project): object | Promise<object>;
}

/** Infers the input's type from its schema. */
export const defineTool = <Shape extends z.ZodRawShape>(tool: Tool<Shape>): Tool<Shape> => tool;

export const shortText = z.string().min(1).max(2000);
export const longText = z.string().max(1_000_000);
export const shortList = z.array(shortText).max(200);
