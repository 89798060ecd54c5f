import type { Confirmer } from "../extension.ts";

export const confirmers: Record<string, Confirmer> = {};
