import type { ProjectExtension } from "../extension.ts";
import { longInstructions } from "./length.ts";
import { expiredTodos, todos } from "./todos.ts";

export const extension: ProjectExtension = {
  extractors: [todos],
  checks: { "expired-todos": expiredTodos, "long-instructions": longInstructions },
};
