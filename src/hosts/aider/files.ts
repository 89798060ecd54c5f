import path from "node:path";
import type { Scope } from "../../setup/scope.ts";

export const CONFIG_NAME = ".aider.conf.yml";

export const configFile = ({ root }: Pick<Scope, "root">): string => path.join(root, CONFIG_NAME);

/** In a project it avoids `.aider*`, which Aider has git ignore. */
export const rulesFolder = ({ project, root }: Scope): string =>
  path.join(root, project ? ".vibelock/aider" : ".aider/vibelock");
