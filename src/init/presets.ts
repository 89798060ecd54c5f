import { UserError } from "../core/errors.ts";
import { suggestion } from "../core/nearest.ts";
import { oneLine } from "../core/text.ts";

/** Each has its settings in `templates/presets/`. */
export const PRESETS = ["generic", "monorepo", "nextjs", "node-service", "fastapi", "static-frontend"] as const;
export type Preset = (typeof PRESETS)[number];

/** Takes "Next.js" and "static front end" as well as the listed spellings. */
export function presetNamed(name: string): Preset {
  const letters = (text: string): string => text.toLowerCase().replace(/[\s._-]/g, "");
  const preset = PRESETS.find((one) => letters(one) === letters(name));
  if (preset) return preset;
  const hint = name.trim() === "" ? `Use one of: ${PRESETS.join(", ")}.` : suggestion(name, PRESETS);
  throw new UserError(`There is no preset "${oneLine(name)}". ${hint}`);
}
