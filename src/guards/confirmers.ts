import { UserError } from "../core/errors.ts";
import type { Confirmer } from "./extension.ts";
import { confirmers as go } from "./go/confirmers.ts";
import { confirmers as python } from "./python/confirmers.ts";
import { confirmers as rust } from "./rust/confirmers.ts";
import { confirmers as security } from "./security/confirmers.ts";
import { confirmers as slop } from "./slop/confirmers.ts";
import { confirmers as typescript } from "./typescript/confirmers.ts";

const CONFIRMERS: Record<string, Record<string, Confirmer>> = { go, python, rust, security, slop, typescript };

/** `name` is as in a guard's file: `<folder of src/guards>/<key>`. */
export function confirmerNamed(name: string): Confirmer {
  const [folder = "", key = ""] = name.split("/");
  const confirmer = CONFIRMERS[folder]?.[key];
  if (typeof confirmer !== "function") throw new UserError(`There is no confirmer "${name}".`);
  return confirmer;
}
