import { z } from "zod";
import { listOf, mapping } from "./schema-parts.ts";

export const layers = z.array(
  mapping({ name: z.string(), paths: listOf("path"), allowed_deps: listOf("layer").default([]) }),
);
