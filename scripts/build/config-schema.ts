import fs from "node:fs";
import path from "node:path";
import { z } from "zod";
import { configSchema } from "../../src/config/schema.ts";

/** Writes the JSON Schema that editors use to complete and check `vibelock.yaml`. */
export function buildConfigSchema(distDir: string): void {
  const schema = { title: "vibelock.yaml", ...z.toJSONSchema(configSchema, { io: "input", target: "draft-7" }) };
  fs.mkdirSync(distDir, { recursive: true });
  fs.writeFileSync(path.join(distDir, "vibelock.schema.json"), `${JSON.stringify(schema, null, 2)}\n`);
}
