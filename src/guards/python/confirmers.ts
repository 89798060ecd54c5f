import type { Confirmer } from "../extension.ts";
import { longerThan } from "../length.ts";
import { anyForKnownType, otherPublicAny } from "./any.ts";
import { unclosedFile } from "./unclosed-file.ts";

export const confirmers: Record<string, Confirmer> = {
  "any-for-known-type": anyForKnownType,
  "other-public-any": otherPublicAny,
  "long-class": longerThan(500, "class"),
  "long-function": longerThan(50, "function"),
  "unclosed-file": unclosedFile,
};
