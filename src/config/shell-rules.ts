import { z } from "zod";
import { listOf, mapping } from "./schema-parts.ts";

export const customShellRules = z.array(mapping({ id: z.string(), command: listOf("word") }));
