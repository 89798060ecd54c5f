import type { Command } from "commander";

export function registerSecrets(_program: Command): void {}
